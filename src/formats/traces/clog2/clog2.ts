import { Confidence, type Format } from '../../format';
import { createTraceDecoder } from '../fields';
import { indexClog2 } from './indexer';
import { parsePreamble, PREAMBLE_BYTES, versionOf } from './preamble';
import { type Clog2Layout, fieldsOfRecord, listRecord } from './records';

export const clog2Format: Format<Clog2Layout, never> = {
  id: 'clog2',
  label: 'CLOG2 trace',
  medium: 'binary',
  family: 'trace',
  detect: ({ head }) => (versionOf(head) ? Confidence.Certain : Confidence.None),
  async open(source, { head }) {
    const { blockSize, isThreaded, facts, problems } = parsePreamble(head);
    const layout: Clog2Layout = { start: PREAMBLE_BYTES, blockSize, isThreaded, cargoFormats: new Map() };
    return { layout, start: PREAMBLE_BYTES, end: source.size, unit: Infinity, facts, problems };
  },
  index: indexClog2,
  createDecoder: (layout) =>
    createTraceDecoder(
      (record) => fieldsOfRecord(layout, record),
      (record) => listRecord(layout, record),
    ),
};
