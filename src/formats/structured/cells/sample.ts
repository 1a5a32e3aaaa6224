import type { ByteSource } from '../../../io/byte-source';
import { PROBE_BYTES } from '../../format';
import { type Cells, ESCAPED } from './cells';
import type { Mapping } from './mapping';

const MAX_NAMES = 1000;
const WINDOWS = 8;
const WINDOW_BYTES = 32 * 1024;

/** The values that each name has in some records of a file, in file order. Empty ones are left out. */
export class Sample {
  readonly values = new Map<string, string[]>();

  /** `timeStyle` is the further way in which this kind of file may spell a time. */
  constructor(readonly timeStyle?: Mapping['timeStyle']) {}

  add(cells: Cells): void {
    for (let cell = 0; cell < cells.count; cell++) {
      const { name } = cells.keys[cell];
      if (!this.values.has(name) && this.values.size < MAX_NAMES) this.values.set(name, []);
      if (cells.flags[cell] <= ESCAPED && !cells.isEmpty(cell)) this.values.get(name)?.push(cells.text(cell));
    }
  }

  get names(): string[] {
    return [...this.values.keys()];
  }
}

/** Stretches from all over the file after its probe, which start and end anywhere. */
export function laterWindows(source: ByteSource): Promise<Uint8Array[]> {
  const count = Math.min(WINDOWS, Math.ceil((source.size - PROBE_BYTES) / WINDOW_BYTES));
  const ends = Array.from({ length: Math.max(0, count) }, (_, window) =>
    Math.ceil(PROBE_BYTES + ((source.size - PROBE_BYTES) * (window + 1)) / count),
  );
  return Promise.all(ends.map((end) => source.read(end - WINDOW_BYTES, end)));
}
