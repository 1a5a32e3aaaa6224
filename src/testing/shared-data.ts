import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Real files written by other people's software. They lie beside the checkout, never in it. */
const DATA = process.env.LOGLOOM_DATA ?? fileURLToPath(new URL('../../../shared/data', import.meta.url));

export const hasRealFiles = existsSync(DATA);
export const NO_REAL_FILES = 'the folder of real files (../shared/data, or LOGLOOM_DATA) is absent';

export function realFile(...path: string[]): string {
  return join(DATA, ...path);
}

/** Names in one folder of real files; none where the folder is absent. */
export function realFileNames(folder: string, pattern: RegExp): string[] {
  return hasRealFiles ? readdirSync(realFile(folder)).filter((name) => pattern.test(name)) : [];
}
