import { createTextDecoder } from '../../../io/text-decoding';
import type { BatchBuilder } from '../../batch-builder';
import { Confidence, type Fact, type Format, type Probe } from '../../format';
import { indexLines } from '../../lines/index-lines';
import { LineKind, type LineParser } from '../../lines/line-parser';
import { createEntryDecoder } from '../../lines/text-decoder';
import { firstLineEnd } from '../first-line';
import { learn, surveyOf } from '../general/survey';
import type { Interner } from '../../interner';
import { createEntryParser, createEntryReader, openEntries } from '../read-entries';
import { copyTime } from '../time/read-time';
import { applyDirective, parseDirective, type W3cLayout } from './directives';
import { W3cReader } from './w3c-reader';

const HASH = 0x23;
/** A title may come before the directives. */
const HEADER_LINES = 40;

function headerOf(probe: Probe): string[] {
  const texts = probe.lines.slice(0, HEADER_LINES).map(({ text }) => text);
  const fields = texts.findIndex((text) => parseDirective(text)?.name === 'fields');
  return texts.slice(0, fields + 1);
}

function factsOf(header: string[]): Fact[] {
  const software = header.map(parseDirective).find((directive) => directive?.name === 'software');
  return software ? [{ name: 'Software', value: software.value }] : [];
}

function createParser(layout: W3cLayout, builder: BatchBuilder): LineParser<W3cLayout> {
  const reader = new W3cReader(layout);
  const { columns } = reader;
  const { head } = builder;
  const parseOther = createEntryParser<W3cLayout>(layout, builder);
  const codeOf = (interner: Interner, bytes: Uint8Array, column: number): number =>
    interner.ofBytes(bytes, reader.startOf(column), reader.endOf(column));
  layout.fields.forEach((name, column) => {
    if (column !== columns.date && column !== columns.clock) builder.noteFieldName(name);
  });
  return (line) => {
    const { bytes, start, end } = line;
    if (bytes[start] === HASH) {
      line.nextLayout = applyDirective(layout, builder.decodeText(bytes, start, end));
      return LineKind.Directive;
    }
    if (!reader.read(bytes, start, end, reader.indexedCount)) {
      const kind = parseOther(line);
      return kind === LineKind.Continuation && layout.fields.length > 0 ? LineKind.Unparsed : kind;
    }
    if (reader.hasTime) copyTime(reader.time, head);
    head.severity = codeOf(builder.severities, bytes, columns.severity);
    head.host = codeOf(builder.hosts, bytes, columns.host);
    head.source = codeOf(builder.sources, bytes, columns.source);
    return LineKind.WholeEntry;
  };
}

/** The W3C extended log format of IIS and others, and its relatives from Exchange and Zeek. */
export const w3cFormat: Format<W3cLayout> = {
  id: 'w3c',
  label: 'W3C extended log (IIS)',
  medium: 'text',
  family: 'log',
  detect: (probe) => (headerOf(probe).length > 0 ? Confidence.Likely + 15 : Confidence.None),
  async open(source, probe) {
    const opened = await openEntries(source, probe, {
      templates: [],
      learned: { ...learn(surveyOf(probe)), templates: [] },
    });
    const header = headerOf(probe);
    const bare: W3cLayout = { ...opened.layout, fields: [], separator: ' ', date: '', isLocal: false };
    // With the header's layout from the outset, ranges need not wait for the first to find it.
    const layout = header.reduce(applyDirective, bare);
    return { ...opened, layout, facts: [...factsOf(header), ...(opened.facts ?? [])] };
  },
  index: (source, layout, range) => indexLines(source, layout, range, createParser),
  createDecoder(layout) {
    const reader = new W3cReader(layout);
    const readOther = createEntryReader(layout);
    const decodeText = createTextDecoder(layout.encoding);
    return createEntryDecoder({
      encoding: layout.encoding,
      parse: (entry) =>
        reader.read(entry, 0, firstLineEnd(entry), layout.fields.length)
          ? reader.content(entry, decodeText)
          : readOther(entry),
    });
  },
};
