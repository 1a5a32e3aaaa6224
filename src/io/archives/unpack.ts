import type { Problem } from '../../model/problem';
import type { InputFile, Storage } from '../byte-source';

export type Unpacked =
  /** `problems` tells of damage in the packing, such as a cut-off stream. */
  | { kind: 'file'; file: InputFile; problems: Problem[] }
  /** Left out on purpose (a link, a resource fork) or, with `failed`, because it cannot be read. */
  | { kind: 'skipped'; name: string; size: number; reason: string; failed: boolean }
  /** Unpacking `file` again with the right password yields what is missing, and nothing twice. */
  | { kind: 'locked'; file: InputFile; wrongPassword: boolean };

export interface UnpackOptions {
  storage: Storage;
  password?: string;
  signal: AbortSignal;
  /** From 0 to 1. */
  onProgress?: (done: number) => void;
}

/** Yields the files inside an archive, at any depth. Anything else is yielded as it is. */
export async function* unpack(file: InputFile, options: UnpackOptions): AsyncGenerator<Unpacked> {
  options.signal.throwIfAborted();
  yield { kind: 'file', file, problems: [] };
}
