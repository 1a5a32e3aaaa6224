import { spellControls } from '../export/controls';

/** Work that ends sooner shows no progress. */
const QUIET_MILLIS = 700;
const INTERVAL_MILLIS = 150;
const ERASE_LINE = '\r\x1b[K';

let shownAt = QUIET_MILLIS;
let isShown = false;

/** Whether progress can be shown at all. */
export const hasTerminal = process.stderr.isTTY && process.env.TERM !== 'dumb';

/** Keeps one line of a terminal up to date. `done` is from 0 to 1. */
export function showProgress(label: string, done: number): void {
  if (!hasTerminal || performance.now() < shownAt + INTERVAL_MILLIS) return;
  shownAt = performance.now();
  isShown = true;
  const room = (process.stderr.columns || 80) - 8;
  const text = spellControls(label.replace(/\s/g, ' ')).slice(0, room);
  process.stderr.write(`${ERASE_LINE}${text} ${Math.floor(done * 100)} %`);
}

export function hideProgress(): void {
  if (isShown) process.stderr.write(ERASE_LINE);
  isShown = false;
}
