import type { Fields } from '../../../model/record';
import { Confidence, type Fact, type Format, type Probe } from '../../format';
import { decodeText } from '../binary';
import { createTraceDecoder } from '../fields';
import { rawEventFields } from '../raw-event';
import { Header, indexAlog } from './indexer';
import { AlogLine } from './lines';

const LINE_TYPE = /^\s*(-?\d+)(?:\s+-?\d+){5}(?:\s|$)/;

function detect({ lines }: Probe): number {
  const types = lines
    .filter(({ text }) => !text.startsWith('#'))
    .map(({ text }) => Number(LINE_TYPE.exec(text)?.[1]));
  const startsWithHeader = types[0] <= Header.creator && types[0] >= Header.processName;
  return startsWithHeader && types.includes(Header.processCount) ? Confidence.Certain : Confidence.None;
}

function fieldsOf(record: Uint8Array): Fields {
  const line = new AlogLine();
  return line.parse(record, 0, record.length)
    ? rawEventFields(line.type, line.data, line.comment)
    : new Map();
}

export const alogFormat: Format<null, Fact[]> = {
  id: 'alog',
  label: 'ALOG trace',
  medium: 'text',
  family: 'trace',
  detect,
  open: async (source, { start }) => ({ layout: null, start, end: source.size, unit: Infinity }),
  index: (source, _layout, { start }) => indexAlog(source, start),
  finish: (_layout, notes) => ({ facts: notes.flat() }),
  createDecoder: () => createTraceDecoder(fieldsOf, (record) => decodeText(record).trimEnd()),
};
