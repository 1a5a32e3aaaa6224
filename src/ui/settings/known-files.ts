import type { FileSettings, FileSummary } from '../../engine/files/file-summary';
import { engine } from '../engine/client';
import { useEngineState, whileBusy } from '../state/engine-state';
import { notifyError } from '../state/notices';
import { useSession } from '../state/session';
import { isSame } from './merge-changes';
import { isBlank, type KnownFile, type Settings, useSettings } from './settings';

const NO_SETTINGS: FileSettings = { read: {}, clock: {} };

export function openFileWithId(id: number): FileSummary | undefined {
  return useEngineState.getState().files.find((file) => file.id === id);
}

/** Changes what is kept about a file. When nothing is left to keep, its name goes too. */
export function updateKnownFile(file: FileSummary, change: (known: KnownFile) => Partial<KnownFile>): void {
  const { fingerprint, name, settings } = file;
  if (fingerprint === '') return;
  useSettings.setState(({ files }) => {
    const { [fingerprint]: known = { name, ...settings, bookmarks: [] }, ...others } = files;
    const changed = { ...known, name, ...change(known) };
    return { files: isBlank(changed) ? others : { ...files, [fingerprint]: changed } };
  });
}

/** The marked row keeps its time beside it, which a new clock setting moves. */
async function refreshMark(): Promise<void> {
  const { marked } = useSession.getState();
  const record = marked && (await engine.table.details(marked.ref));
  if (record?.instant === undefined || useSession.getState().marked !== marked) return;
  useSession.setState({ marked: { ref: record.ref, time: record.instant } });
}

function configure(id: number, settings: FileSettings): void {
  void whileBusy(() => engine.files.configure(id, settings))
    .then(() => engine.settled())
    .then(refreshMark)
    .catch(notifyError);
}

/** Reads a file with other settings, now and whenever it is opened again. */
export function configureFile(id: number, settings: FileSettings): void {
  const file = openFileWithId(id);
  if (!file) return;
  updateKnownFile(file, () => settings);
  configure(id, settings);
}

function settingsIn({ files }: Settings, fingerprint: string): FileSettings {
  const { read, clock } = files[fingerprint] ?? NO_SETTINGS;
  return { read, clock };
}

/** Takes on settings from elsewhere, such as a case file or another tab, and brings the open files into line. */
export function replaceSettings(next: Settings): void {
  const before = useSettings.getState();
  if (next === before) return;
  // What is unchanged keeps its identity, so that nothing that depends on it runs again.
  const keys = Object.keys({ ...before, ...next }) as (keyof Settings)[];
  const changed = keys.filter((key) => !isSame(before[key], next[key]));
  useSettings.setState(Object.fromEntries(changed.map((key) => [key, next[key]])));
  for (const { id, fingerprint } of useEngineState.getState().files) {
    const settings = settingsIn(next, fingerprint);
    if (!isSame(settings, settingsIn(before, fingerprint))) configure(id, settings);
  }
}
