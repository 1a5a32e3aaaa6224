import { ChevronDown, Globe } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { Dialog, DialogTrigger, Popover } from 'react-aria-components';
import { Button } from '../controls/Button';
import { useSettings } from '../settings/settings';
import './time.css';

const ZoneSearch = lazy(() => import('./ZoneSearch'));

export function ZoneMenu(): ReactNode {
  const zone = useSettings((settings) => settings.zone);
  const label = /^[+-]/.test(zone) ? `UTC${zone}` : zone;
  return (
    <DialogTrigger>
      <Button look="quiet" icon={Globe} aria-label={`Time zone: ${label}`}>
        <span className="zone-label clipped">{label}</span>
        <ChevronDown size={13} aria-hidden />
      </Button>
      <Popover className="popover" placement="bottom end" offset={4}>
        <Dialog className="zone-search" aria-label="Time zone">
          {({ close }) => (
            <Suspense>
              <ZoneSearch onDone={close} />
            </Suspense>
          )}
        </Dialog>
      </Popover>
    </DialogTrigger>
  );
}
