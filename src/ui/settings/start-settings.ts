import { download } from '../controls/download';
import { engine } from '../engine/client';
import { useEngineState, whileBusy } from '../state/engine-state';
import { type Notice, notify } from '../state/notices';
import { stopWaitingForFiles } from './case/needed-files';
import { Keeper, STORAGE_KEY, type StorageTrouble } from './keeper';
import { replaceSettings } from './known-files';
import { type Settings, useSettings } from './settings';

/** Typing a note or dragging a column changes the settings many times a second. */
const WRITE_DELAY_MILLIS = 200;
const NOT_KEPT = 'Your changes last until this page is closed; save a case file to keep them.';

function noticeOf(trouble: StorageTrouble): Notice {
  if (trouble.kind !== 'unreadable') {
    const cause = trouble.kind === 'full' ? 'The browser’s storage is full.' : 'The browser forbids storage.';
    return { text: `${cause} ${NOT_KEPT}` };
  }
  const advice = `It is left as it is. ${NOT_KEPT} “Forget everything” in the menu starts afresh.`;
  const run = (): void => download('logloom-settings.json', new Blob([trouble.text]));
  return {
    text: `What Logloom stored in this browser ${trouble.cause}. ${advice}`,
    action: { label: 'Save a copy', run },
  };
}

const keeper = new Keeper(
  () => localStorage,
  (trouble) => notify({ ...noticeOf(trouble), isError: true }),
);

function sync(): void {
  replaceSettings(keeper.sync(useSettings.getState()));
}

export function forgetEverything(): void {
  stopWaitingForFiles();
  replaceSettings(keeper.forget());
}

function sendToEngine({ customFormats, files }: Settings): void {
  const knownFiles = Object.entries(files).map(([key, { read, clock }]) => [key, { read, clock }] as const);
  void engine.configure({ customFormats, knownFiles: Object.fromEntries(knownFiles) });
}

/** Reads again the files of users' own formats, if a pattern that they may have used is gone. */
function reloadCustomFiles(now: Settings, before: Settings): void {
  const remains = (pattern: string): boolean => now.customFormats.some((own) => own.pattern === pattern);
  if (before.customFormats.every(({ pattern }) => remains(pattern))) return;
  for (const { id, format } of useEngineState.getState().files) {
    if (format === 'custom') void whileBusy(() => engine.files.reload(id));
  }
}

/** Loads the stored settings, and from then on keeps the storage and the engine up to date with them. */
export function startSettings(): void {
  sync();
  sendToEngine(useSettings.getState());

  let timer: ReturnType<typeof setTimeout> | undefined;
  useSettings.subscribe((now, before) => {
    if (now.files !== before.files || now.customFormats !== before.customFormats) sendToEngine(now);
    reloadCustomFiles(now, before);
    timer ??= setTimeout(() => {
      timer = undefined;
      sync();
    }, WRITE_DELAY_MILLIS);
  });
  window.addEventListener('storage', ({ key }) => (key === STORAGE_KEY || key === null) && sync());
  window.addEventListener('pagehide', sync);
  document.addEventListener('visibilitychange', sync);
}
