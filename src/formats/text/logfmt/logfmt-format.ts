import { createTextDecoder } from '../../../io/text-decoding';
import type { BatchBuilder } from '../../batch-builder';
import { Confidence, type Format, type Probe } from '../../format';
import { BACKSLASH } from '../../lines/ascii';
import { indexLines } from '../../lines/index-lines';
import { LineKind, type LineParser } from '../../lines/line-parser';
import { createEntryDecoder } from '../../lines/text-decoder';
import { chooseDateOrder } from '../date-choice';
import { firstLineEnd } from '../first-line';
import { areEntries } from '../general/learn-place';
import { surveyOf } from '../general/survey';
import { NOTHING_LEARNED, type LineReading } from '../line-reader';
import { createEntryParser, createEntryReader, wholeFile } from '../read-entries';
import { sampleLines } from '../sample-lines';
import { copyTime } from '../time/read-time';
import { LogfmtReader, Slot } from './logfmt-reader';

const decodeUtf8 = createTextDecoder('utf-8');
/** How many entries of a range give their keys for completion. */
const NAMED_ENTRIES = 50;

function detect(probe: Probe): number {
  const { lines, found } = surveyOf(probe);
  const reader = new LogfmtReader('ymd');
  const timed: number[] = [];
  let whole = 0;
  lines.forEach(({ bytes, start, end }, index) => {
    if (!reader.read(bytes, start, end)) return;
    if (reader.hasTime) timed.push(index);
    if (reader.pairs.position === end && reader.pairCount > 1) whole++;
  });
  const entries = found?.sightings.length ?? 0;
  // Lines whose time has a key that we do not know are better off with the general fallback.
  const fits =
    entries > 0
      ? timed.length >= 0.6 * entries && areEntries(timed, lines.length)
      : whole > 0.6 * lines.length;
  return fits && whole >= 0.5 * timed.length ? Confidence.Likely - 1 : Confidence.None;
}

function timesIn(texts: string[]): string[] {
  const reader = new LogfmtReader('ymd');
  return sampleLines(texts).flatMap(({ bytes, start, end }) => {
    if (!reader.read(bytes, start, end) || !reader.hasTime) return [];
    const values = [Slot.date, Slot.time].map((slot) =>
      decodeUtf8(bytes, reader.starts[slot], reader.ends[slot]),
    );
    return [values.join(' ')];
  });
}

function createParser(reading: LineReading, builder: BatchBuilder): LineParser<LineReading> {
  const reader = new LogfmtReader(reading.dateOrder);
  const { starts, ends, pairs } = reader;
  const { head } = builder;
  const parseOther = createEntryParser<LineReading>(reading, builder);
  return (line) => {
    const { bytes, start, end } = line;
    if (!reader.read(bytes, start, end)) return parseOther(line);
    if (reader.hasTime) copyTime(reader.time, head);
    head.severity = builder.severities.ofBytes(bytes, starts[Slot.severity], ends[Slot.severity]);
    head.host = builder.hosts.ofBytes(bytes, starts[Slot.host], ends[Slot.host]);
    head.source = builder.sources.ofBytes(bytes, starts[Slot.source], ends[Slot.source]);
    head.context = builder.contexts.ofBytes(bytes, starts[Slot.context], ends[Slot.context]);
    for (pairs.position = start; builder.count < NAMED_ENTRIES && pairs.next(bytes, end);) {
      if (!starts.includes(pairs.start, 1))
        builder.noteFieldName(builder.decodeText(bytes, pairs.keyStart, pairs.keyEnd));
    }
    return LineKind.Entry;
  };
}

export const logfmtFormat: Format<LineReading> = {
  id: 'logfmt',
  label: 'logfmt (key=value)',
  medium: 'text',
  family: 'log',
  detect,
  async open(source, probe) {
    const dates = await chooseDateOrder(source, probe, timesIn);
    const { encoding } = probe;
    return wholeFile(
      probe,
      { encoding, dateOrder: dates.dateOrder, templates: [], learned: NOTHING_LEARNED },
      dates,
    );
  },
  index: (source, reading, range) => indexLines(source, reading, range, createParser),
  createDecoder(reading) {
    const reader = new LogfmtReader(reading.dateOrder);
    const readOther = createEntryReader(reading);
    const decodeText = createTextDecoder(reading.encoding);
    return createEntryDecoder({
      encoding: reading.encoding,
      escape: BACKSLASH,
      parse(entry) {
        const lineEnd = firstLineEnd(entry);
        return reader.read(entry, 0, lineEnd) ? reader.content(entry, lineEnd, decodeText) : readOther(entry);
      },
    });
  },
};
