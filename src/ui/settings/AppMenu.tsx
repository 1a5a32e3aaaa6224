import { Eraser, FolderInput, Menu, Regex, Save } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { version } from '../../../package.json';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { MenuButton, MenuHeading, MenuItem, MenuSection, MenuSeparator } from '../controls/Menu';
import { pickFiles } from '../controls/pick-files';
import { spellCounted } from '../controls/spell';
import { showDialog } from '../files/dialog-state';
import { useEngineState, whileBusy } from '../state/engine-state';
import { notify, notifyError } from '../state/notices';
import { useSession } from '../state/session';
import { useSettings } from './settings';
import { forgetEverything } from './start-settings';

async function chooseCase(): Promise<void> {
  const [file] = await pickFiles({ accept: '.json,application/json' });
  if (file) await whileBusy(async () => (await import('./case/open-case')).openCase(file.name, file));
}

async function saveCase(): Promise<void> {
  await (await import('./case/save-case')).saveCase();
}

/** Patterns are tried on the selected record's file, or else on the first log. */
function editFormats(): void {
  const logs = useEngineState.getState().files.filter(({ family }) => family === 'log');
  const file = logs.find(({ id }) => id === useSession.getState().selected?.file) ?? logs.at(0);
  showDialog({ kind: 'formats', id: file?.id });
}

function ForgetDialog({ onClose }: { onClose(): void }): ReactNode {
  const known = Object.values(useSettings(({ files }) => files));
  const bookmarks = known.reduce((sum, file) => sum + file.bookmarks.length, 0);
  const forget = (): void => {
    forgetEverything();
    onClose();
    notify({ text: 'Everything is forgotten.' });
  };
  return (
    <Dialog
      title="Forget everything?"
      width={460}
      onClose={onClose}
      actions={
        <>
          <Button autoFocus onPress={onClose}>
            Cancel
          </Button>
          <Button look="danger" onPress={forget}>
            Forget everything
          </Button>
        </>
      }
    >
      <p>
        This removes all that Logloom keeps in this browser: {spellCounted(bookmarks, 'bookmark')}, the names
        and settings of {spellCounted(known.length, 'file')}, saved filters, highlights, columns, rules and
        your own formats. It cannot be undone.
      </p>
      <p className="muted">Log contents are never stored. Your logs and case files are not touched.</p>
    </Dialog>
  );
}

export function AppMenu(): ReactNode {
  const hasRecords = useEngineState(({ files }) => files.some(({ records }) => records > 0));
  const [isAsking, setAsking] = useState(false);
  return (
    <>
      <MenuButton label="Menu" icon={Menu} isCompact>
        <MenuItem icon={Save} isDisabled={!hasRecords} onAction={() => void saveCase().catch(notifyError)}>
          Save a case file
        </MenuItem>
        <MenuItem icon={FolderInput} onAction={() => void chooseCase().catch(notifyError)}>
          Open a case file…
        </MenuItem>
        <MenuItem icon={Regex} onAction={editFormats}>
          Your own formats…
        </MenuItem>
        <MenuSeparator />
        <MenuSection>
          <MenuHeading>Logloom {version}</MenuHeading>
          <MenuItem icon={Eraser} onAction={() => setAsking(true)}>
            Forget everything…
          </MenuItem>
        </MenuSection>
      </MenuButton>
      {isAsking && <ForgetDialog onClose={() => setAsking(false)} />}
    </>
  );
}
