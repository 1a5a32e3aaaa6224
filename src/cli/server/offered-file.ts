import { open, stat } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import type { SourceRef } from '../../io/byte-source';
import type { ServedFile } from '../../io/served-file';
import { messageOf } from '../../model/problem';
import { copyStream } from '../copy-stream';
import { type FoundFile, isStream } from '../find-files';
import { systemMessage } from '../node/system-error';
import { TemporaryFile } from '../node/temporary-file';
import { tell } from '../output';

/** A pipe gets this long to end before the viewer opens. One that goes on is followed. */
const PIPE_MILLIS = 1500;

/** Looks at a file that the server offers, as it is now. */
export type OfferedFile = () => Promise<ServedFile & { source?: SourceRef }>;

async function offerStream(file: FoundFile): Promise<OfferedFile> {
  const copy = new TemporaryFile();
  const copying = copyStream(file, (bytes) => copy.append(bytes));
  await Promise.race([
    copying.catch((error: unknown) => tell(`${file.name}: ${messageOf(error)}`)),
    setTimeout(PIPE_MILLIS),
  ]);
  return async () => ({ name: file.name, size: copy.size, source: copy.source() });
}

/** Undefined, with a word on standard error, if it cannot be read. */
export async function offer(file: FoundFile): Promise<OfferedFile | undefined> {
  const { name, path, stats } = file;
  // An empty file may be about to grow.
  if (isStream(file) && !stats?.isFile()) return offerStream(file);
  try {
    await (await open(path)).close();
  } catch (error) {
    tell(`${path}: ${systemMessage(error)}`);
    return undefined;
  }
  // By path each time, so that a rotated file's successor is seen.
  return () =>
    stat(path).then(
      ({ size, mtimeMs }) => ({
        name,
        size,
        modified: mtimeMs,
        source: { kind: 'path', path, start: 0, size },
      }),
      (error: unknown) => ({ name, size: 0, failure: systemMessage(error) }),
    );
}
