import type { ByteSource } from '../../../io/byte-source';
import { createTextDecoder } from '../../../io/text-decoding';
import type { Problem } from '../../../model/problem';
import { type Block, Confidence, type Format, type Probe, type RecordDecoder } from '../../format';
import { normalizeLineEnds } from '../../lines/text-decoder';
import { contentOf } from '../content';
import { readEvent } from '../event';
import { explainField } from '../summaries/explain';
import { unreadableEventXml, writeXml } from '../write-xml';
import { EventError, orEventError } from '../xml-tree';
import { type EventXmlLayout, indexEvents } from './index-events';
import { parseEventXml } from './parse-xml';
import { createEventSearch } from './search';

const PEEK_BYTES = 8192;
/** An event with its System, after nothing but markup. */
const FIRST_EVENT = /^(\s*(<[?!A-Za-z][^>]*|\])>)*?\s*<Event(\s[^>]*)?>\s*<System[\s>]/;
const NO_EVENTS = /^\s*(<\?xml[^>]*>\s*)?<Events(\s*\/>|>\s*<\/Events>)\s*$/;

function openingOf({ head, start, encoding }: Probe): string {
  return createTextDecoder(encoding)(head, start, start + PEEK_BYTES);
}

/** A file that is cut between two events shows it only by this. */
async function checkEnding(source: ByteSource, probe: Probe): Promise<Problem[]> {
  if (!/^\s*(<\?xml[^>]*>\s*)?<Events[\s>]/.test(openingOf(probe))) return [];
  const tail = await source.read(Math.max(0, source.size - PEEK_BYTES), source.size);
  if (!/<\/Event>\s*$/.test(createTextDecoder(probe.encoding)(tail, 0, tail.length))) return [];
  return [
    {
      kind: 'truncated',
      message: 'The file ends without </Events>, so later events may be missing.',
      offset: source.size,
    },
  ];
}

function createDecoder({ encoding }: EventXmlLayout): RecordDecoder {
  const decodeText = createTextDecoder(encoding);
  const textOf = ({ bytes, start }: Block, offset: number, length: number): string =>
    decodeText(bytes, offset - start, offset - start + length);
  return {
    decode(block, offset, length) {
      const text = textOf(block, offset, length);
      const root = orEventError(() => parseEventXml(text));
      return root instanceof EventError
        ? { message: normalizeLineEnds(text), fields: new Map() }
        : contentOf(readEvent(root));
    },
    original(block, offset, length) {
      const text = textOf(block, offset, length);
      const root = orEventError(() => parseEventXml(text));
      return {
        syntax: 'xml',
        text: root instanceof EventError ? unreadableEventXml(root.message, text) : writeXml(root),
      };
    },
    mayContain: createEventSearch,
    explain: explainField,
  };
}

export const eventXmlFormat: Format<EventXmlLayout, never> = {
  id: 'event-xml',
  label: 'Windows events (XML)',
  medium: 'text',
  family: 'windows',
  detect(probe) {
    const opening = openingOf(probe);
    return FIRST_EVENT.test(opening) || NO_EVENTS.test(opening) ? Confidence.Certain : Confidence.None;
  },
  open: async (source, probe) => ({
    layout: { encoding: probe.encoding },
    start: probe.start,
    end: source.size,
    problems: await checkEnding(source, probe),
  }),
  index: indexEvents,
  createDecoder,
};
