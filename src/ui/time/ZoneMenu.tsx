import { ChevronDown, Globe } from 'lucide-react';
import { type ReactNode } from 'react';
import { Dialog, DialogTrigger, Popover } from 'react-aria-components';
import { Button } from '../controls/Button';
import { onDemand } from '../controls/on-demand';
import { useSettings } from '../settings/settings';
import './time.css';

const ZoneSearch = onDemand(() => import('./ZoneSearch'));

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
          {({ close }) => <ZoneSearch onDone={close} />}
        </Dialog>
      </Popover>
    </DialogTrigger>
  );
}
