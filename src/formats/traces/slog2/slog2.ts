import type { ByteSource } from '../../../io/byte-source';
import { ProblemList } from '../../../model/problem';
import type { Fields } from '../../../model/record';
import { Confidence, type Fact, type Format, type Opened, type Probe } from '../../format';
import { createTraceDecoder, listing, type ListingRow } from '../fields';
import { infoFields, infoText } from '../info';
import { Cursor } from './cursor';
import { findNodes } from './find-nodes';
import { indexNodes, type Slog2Layout } from './indexer';
import { Primitive } from './node';
import { readOverview } from './overview';
import { parseHeader, TableReader, versionOf } from './tables';

async function open(source: ByteSource, { head }: Probe): Promise<Opened<Slog2Layout>> {
  const header = parseHeader(head);
  const problems = new ProblemList();
  const tables = new TableReader(source, header, problems);
  const legend = await tables.legend();
  const locations = await tables.locations();
  const directory = await tables.directory();
  const bounds = await findNodes(source, header, directory, problems);
  const facts: Fact[] = [
    { name: 'version', value: header.version },
    { name: 'nodes', value: (bounds.length - 1).toLocaleString('en') },
    { name: 'tree depth', value: String(header.rootDepth) },
    { name: 'children per node', value: String(header.childrenPerNode) },
  ];
  const ranks = new Set([...locations.values()].map(({ process }) => process));
  if (ranks.size > 0) facts.push({ name: 'ranks', value: String(ranks.size) });
  return {
    layout: { ...legend, hasCounts: header.hasCounts, locations, bounds },
    start: bounds[0],
    end: bounds[bounds.length - 1],
    facts,
    problems: problems.toArray(),
    overview: directory.isWhole ? await readOverview(source, header, directory.entries, legend) : undefined,
  };
}

function fieldsOf({ infoFormats }: Slog2Layout, record: Uint8Array): Fields {
  const { category, infoStart, infoEnd } = new Primitive().read(new Cursor(record));
  return infoFields(infoFormats.get(category), record.subarray(infoStart, infoEnd));
}

function listPrimitive({ categories, infoFormats }: Slog2Layout, record: Uint8Array): string {
  const { category, infoStart, infoEnd, vertexCount, firstVertex } = new Primitive().read(new Cursor(record));
  const known = categories.get(category);
  const rows: ListingRow[] = [['category', known ? `${category} (${known.kind} ${known.name})` : category]];
  const vertices = new Cursor(record, firstVertex);
  for (let vertex = 1; vertex <= vertexCount; vertex++) {
    rows.push([`vertex ${vertex}`, `time ${vertices.f64()}, line ${vertices.i32()}`]);
  }
  if (infoEnd > infoStart)
    rows.push(['info', infoText(infoFormats.get(category), record.subarray(infoStart, infoEnd))]);
  return listing(rows);
}

export const slog2Format: Format<Slog2Layout, never> = {
  id: 'slog2',
  label: 'SLOG2 trace',
  medium: 'binary',
  family: 'trace',
  detect: ({ head }) => (versionOf(head) ? Confidence.Certain : Confidence.None),
  open,
  index: indexNodes,
  createDecoder: (layout) =>
    createTraceDecoder(
      (record) => fieldsOf(layout, record),
      (record) => listPrimitive(layout, record),
    ),
};
