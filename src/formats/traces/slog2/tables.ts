import type { ByteSource } from '../../../io/byte-source';
import { type ProblemList, UnreadableError } from '../../../model/problem';
import type { Category, Location, TraceKind } from '../../../model/trace';
import { decodeText } from '../binary';
import { hexColour } from '../colours';
import { type InfoFormat, infoFormatOf } from '../info';
import { Cursor, type Extent, faultOf, NonsenseError } from './cursor';

export const HEADER_BYTES = 108;
const VERSIONS = ['2.0.6', '2.0.5'];
/** By shape number. */
const KINDS: TraceKind[] = ['event', 'state', 'arrow'];

export interface Header {
  version: string;
  /** From 2.0.6 on, categories and shadows also count their primitives. */
  hasCounts: boolean;
  childrenPerNode: number;
  rootDepth: number;
  categories: Extent;
  lineMaps: Extent;
  directory: Extent;
}

export interface Legend {
  /** Both by category index. */
  categories: Map<number, Category>;
  infoFormats: Map<number, InfoFormat>;
}

export interface DirectoryEntry extends Extent {
  depth: number;
}

/** `2.0.6`, if the file starts as SLOG2 does. */
export function versionOf(head: Uint8Array): string | undefined {
  if (head[0] !== 0 || head[1] > 32) return undefined;
  return /^SLOG (2\.[\w.]+)$/.exec(decodeText(head.subarray(2, 2 + head[1])))?.[1];
}

export function parseHeader(head: Uint8Array): Header {
  const version = versionOf(head);
  if (!version) throw new UnreadableError('The file does not start with a SLOG2 version.');
  if (!VERSIONS.includes(version)) {
    throw new UnreadableError(`SLOG2 version ${version} is not supported; ${VERSIONS.join(' and ')} are.`);
  }
  if (head.length < HEADER_BYTES) throw new UnreadableError('The file ends inside its SLOG2 header.');
  const at = (offset: number): Cursor => new Cursor(head, offset);
  return {
    version,
    hasCounts: version !== '2.0.5',
    childrenPerNode: at(12).i16(),
    rootDepth: at(18).i16(),
    categories: at(24).extent(),
    lineMaps: at(48).extent(),
    directory: at(72).extent(),
  };
}

/** Reads the sections at the end of the file. Of a damaged one, what comes before the damage is kept. */
export class TableReader {
  constructor(
    private readonly source: ByteSource,
    private readonly header: Header,
    private readonly problems: ProblemList,
  ) {}

  async legend(): Promise<Legend> {
    const legend: Legend = { categories: new Map(), infoFormats: new Map() };
    const loss = 'Categories may be shown by number.';
    await this.read(this.header.categories, 'list of categories', loss, (cursor) => {
      const index = cursor.i32();
      const name = cursor.string() || `category ${index}`;
      const kind = KINDS[cursor.i32()] as TraceKind | undefined;
      const [, red, green, blue] = cursor.list(4, () => cursor.u8());
      cursor.skip(2);
      const labels = cursor.list(cursor.shortCount(), () => cursor.string());
      const types = cursor.list(cursor.shortCount(), () => String.fromCharCode(cursor.u8()));
      cursor.skip(4 * cursor.shortCount() + (this.header.hasCounts ? 16 : 0));
      if (!kind) throw new NonsenseError('An unknown shape.');
      legend.categories.set(index, { name, kind, colour: hexColour(red, green, blue) });
      legend.infoFormats.set(index, infoFormatOf(labels, types));
    });
    return legend;
  }

  /** By line id, from the first map that has world ranks. Empty if there is none. */
  async locations(): Promise<Map<number, Location>> {
    const locations = new Map<number, Location>();
    if (this.header.lineMaps.offset === 0) return locations;
    await this.read(
      this.header.lineMaps,
      'list of line maps',
      'Processes may be shown by line id.',
      (cursor) => {
        cursor.string();
        const columns = cursor.list(cursor.count(), () => cursor.string());
        const [rank, thread] = [columns.indexOf('world_rank'), columns.indexOf('thread')];
        const isWanted = rank >= 0 && locations.size === 0;
        for (let left = cursor.count(); left > 0; left--) {
          const line = cursor.i32();
          const row = cursor.list(columns.length, () => cursor.i32());
          if (isWanted)
            locations.set(line, { process: row[rank], ...(thread >= 0 && { thread: row[thread] }) });
        }
        cursor.skip(4 * cursor.shortCount());
      },
    );
    return locations;
  }

  async directory(): Promise<{ entries: DirectoryEntry[]; isWhole: boolean }> {
    const entries: DirectoryEntry[] = [];
    const isWhole = await this.read(
      this.header.directory,
      'tree directory',
      'Nodes are found without it.',
      (cursor) => {
        const depth = cursor.i16();
        cursor.skip(4 + 16);
        entries.push({ depth, ...cursor.extent() });
      },
    );
    return { entries, isWhole };
  }

  /** Each section is a count and that many entries. Returns whether all were read. */
  private async read(
    { offset, size }: Extent,
    name: string,
    loss: string,
    readEntry: (cursor: Cursor) => void,
  ): Promise<boolean> {
    const { source } = this;
    const isInside = offset >= HEADER_BYTES && offset < source.size;
    const cursor = new Cursor(
      isInside ? await source.read(offset, Math.min(offset + size, source.size)) : new Uint8Array(0),
    );
    const fault = faultOf(() => {
      for (let left = cursor.count(); left > 0; left--) readEntry(cursor);
    });
    if (!fault) return true;
    const isCut = offset + size > source.size;
    const cause =
      offset === 0
        ? 'is missing'
        : !isCut
          ? 'is damaged'
          : isInside
            ? 'is cut off'
            : 'lies past the end of the file';
    this.problems.add({
      kind: isCut ? 'truncated' : 'damaged',
      message: `The ${name} ${cause}. ${loss}`,
      offset: Math.min(offset + cursor.at, source.size),
    });
    return false;
  }
}
