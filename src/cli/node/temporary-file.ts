import { randomUUID } from 'node:crypto';
import { openSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { SourceRef } from '../../io/byte-source';
import { systemMessage } from './system-error';

/** It loses its name as soon as it is open, so the system removes it however the process ends. */
export class TemporaryFile {
  size = 0;
  private readonly descriptor = explained(() => {
    const path = join(tmpdir(), `logloom-${randomUUID()}`);
    const descriptor = openSync(path, 'wx+', 0o600);
    unlinkSync(path);
    return descriptor;
  });

  append(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length;) {
      const written = explained(() => writeSync(this.descriptor, bytes, at, bytes.length - at, this.size));
      at += written;
      this.size += written;
    }
  }

  /** What it holds now, from `start` on. Any thread can read that. */
  source(start = 0): SourceRef {
    return { kind: 'descriptor', descriptor: this.descriptor, start, size: this.size - start };
  }
}

function explained<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    throw new Error(`Temporary data cannot be kept in ${tmpdir()}. ${systemMessage(cause)}`, { cause });
  }
}
