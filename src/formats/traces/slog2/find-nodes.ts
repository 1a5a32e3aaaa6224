import type { ByteSource } from '../../../io/byte-source';
import type { ProblemList } from '../../../model/problem';
import { ReadAhead } from '../binary';
import { Cursor, type Extent, faultOf, NonsenseError } from './cursor';
import { readDrawables, readShadows, spanOf } from './node';
import { type Header, HEADER_BYTES } from './tables';

const FIRST_TRY_BYTES = 128 * 1024;
const READ_AHEAD_BYTES = 4 * 1024 * 1024;
const MAX_NODE_BYTES = 256 * 1024 * 1024;

/**
 * Where each node starts, ascending, and then where the last one ends. The nodes lie back to back after
 * the header, so where the directory does not bear that out they are found by reading one after another.
 */
export async function findNodes(
  source: ByteSource,
  header: Header,
  directory: { entries: Extent[]; isWhole: boolean },
  problems: ProblemList,
): Promise<Float64Array> {
  const listed = directory.entries.toSorted((a, b) => a.offset - b.offset);
  const sections = [header.categories, header.lineMaps, header.directory].map(({ offset }) => offset);
  const bounds = [HEADER_BYTES, ...listed.map(({ offset, size }) => offset + size)];
  const end = bounds[listed.length];
  const isTiled = listed.every(({ offset, size }, node) => offset === bounds[node] && size > 0);
  if (directory.isWhole && isTiled && sections.includes(end) && end <= source.size)
    return Float64Array.from(bounds);

  // The sections follow the nodes. The middle offset is one of them even if another is damaged.
  const [first, middle] = sections
    .map((offset) => (offset >= HEADER_BYTES ? offset : Infinity))
    .sort((a, b) => a - b);
  const starts = listed.map(({ offset }) => offset);
  const found = await walkNodes(source, header, starts, (at) => at === first || at >= middle);
  const agrees = found.length === starts.length + 1 && starts.every((start, node) => start === found[node]);
  if (directory.isWhole && !agrees) {
    const message = 'The tree directory does not match the nodes, which are found without it.';
    problems.add({ kind: 'damaged', message, offset: header.directory.offset });
  }
  return Float64Array.from(found);
}

/** After a damaged node, the walk resumes at the next of the `listed` starts. */
async function walkNodes(
  source: ByteSource,
  header: Header,
  listed: number[],
  isEnd: (at: number) => boolean,
): Promise<number[]> {
  const file = new ReadAhead(source, READ_AHEAD_BYTES);
  const bounds = [HEADER_BYTES];
  let next = 0;
  for (let at = HEADER_BYTES; at < source.size && !isEnd(at); bounds.push(at)) {
    while (listed[next] <= at) next++;
    const resume = Math.min(listed[next] ?? Infinity, source.size);
    const size = await sizeOfNode(file, at, header);
    at = size === undefined ? Math.min(resume, at + MAX_NODE_BYTES) : at + size;
  }
  return bounds;
}

async function sizeOfNode(file: ReadAhead, at: number, { hasCounts }: Header): Promise<number | undefined> {
  for (let length = FIRST_TRY_BYTES; length <= MAX_NODE_BYTES; length *= 2) {
    const cursor = new Cursor(await file.read(at, length));
    if (!spanOf(cursor)) return undefined;
    const fault = faultOf(() => {
      readDrawables(cursor);
      readShadows(cursor, hasCounts);
    });
    if (!fault) return cursor.at;
    if (fault instanceof NonsenseError || at + length >= file.size) return undefined;
  }
  return undefined;
}
