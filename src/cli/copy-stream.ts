import { createReadStream } from 'node:fs';
import { MAX_UNPACKED_BYTES } from '../model/limits';
import { type FoundFile, STANDARD_INPUT } from './find-files';
import { systemMessage } from './node/system-error';

/** Hands on the bytes of a pipe or of standard input, for a copy that can be read by range. */
export async function copyStream({ path }: FoundFile, write: (bytes: Uint8Array) => unknown): Promise<void> {
  let size = 0;
  try {
    for await (const bytes of (path === STANDARD_INPUT
      ? process.stdin
      : createReadStream(path)) as AsyncIterable<Buffer>) {
      if ((size += bytes.length) > MAX_UNPACKED_BYTES)
        throw new Error('It is longer than the limit of 16 GB for a pipe.');
      await write(bytes);
    }
  } catch (cause) {
    throw new Error(systemMessage(cause), { cause });
  }
}
