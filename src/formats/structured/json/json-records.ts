import type { ByteSource } from '../../../io/byte-source';
import { MAX_NESTING } from '../../../model/limits';
import { fieldText, type RecordContent } from '../../../model/record';
import type { Opened, Probe, RecordDecoder } from '../../format';
import { BACKSLASH, COMMA } from '../../lines/ascii';
import { withoutColourCodes } from '../../lines/colour-codes';
import { contentOfCells } from '../cells/cell-content';
import { createCellDecoder } from '../cells/cell-decoder';
import type { Flaw } from '../cells/cell-indexer';
import { guessMapping } from '../cells/guess-mapping';
import { isSpace } from '../cells/index-stream';
import { type MappedLayout, type Mapping, NO_MAPPING, plainName, Slot } from '../cells/mapping';
import type { Sample } from '../cells/sample';
import { type MappingInput, settleMapping } from '../cells/settle-mapping';
import { TEMPLATE_NAMES } from '../cells/vocabulary';
import { INVALID, JsonScanner } from './json-scanner';

export interface JsonLayout extends MappedLayout {
  /** Messages are Serilog's templates, to be filled in from the fields. */
  hasTemplates: boolean;
  /** In our own export: the file that its records came from, unless they say otherwise. */
  exportedFrom?: string;
}

export const TOO_DEEP_FLAW: Flaw = {
  kind: 'limit',
  message: `JSON is nested deeper than the limit of ${MAX_NESTING}. It is kept as plain text.`,
};

const OWN_NAMES = 'time severity host source context message eventId recordId channel'.split(' ');

const OWN_MAPPING: Mapping = {
  ...NO_MAPPING,
  names: Object.fromEntries(OWN_NAMES.map((name) => [name, [name]])),
  verbatim: true,
};

function isOwnExport({ names }: Sample): boolean {
  const isFields = (name: string): boolean => name === 'fields' || name.startsWith('fields.');
  const rest = names.filter((name) => !isFields(name) && !OWN_NAMES.includes(name));
  return rest.join() === 'file' && names[0] === 'file' && names.some(isFields);
}

/** Reads an object that is all there is up to `end`, but for a comma. Returns a scanner's error or `end`. */
export function scanWhole(scanner: JsonScanner, bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && isSpace(bytes[at])) at++;
  at = scanner.scan(bytes, at, end);
  if (at < 0) return at;
  while (at < end && (isSpace(bytes[at]) || bytes[at] === COMMA)) at++;
  return at === end ? end : INVALID;
}

export async function openJson(
  source: ByteSource,
  probe: Probe,
  sample: Sample,
  sampleWindow: MappingInput['sampleWindow'],
): Promise<Required<Pick<Opened<JsonLayout>, 'layout' | 'facts'>> & Pick<Opened, 'choices'>> {
  const isOwn = isOwnExport(sample);
  const guess = isOwn ? OWN_MAPPING : guessMapping(sample);
  const { mapping, facts, choices } = await settleMapping({ source, probe, sample, guess, sampleWindow });
  const files = [...new Set(isOwn ? sample.values.get('file') : [])];
  const exportedFrom = files.length === 1 ? files[0] : undefined;
  if (exportedFrom) facts.push({ name: 'Exported from', value: exportedFrom });
  const hasTemplates = sample.names.some((name) => TEMPLATE_NAMES.includes(plainName(name)));
  return { layout: { encoding: probe.encoding, mapping, hasTemplates, exportedFrom }, facts, choices };
}

function fillTemplate({ message, fields }: RecordContent): string {
  let room = 1_000_000;
  return message.replace(/\{\{|\}\}|\{[@$]?(\w+)(?:[,:][^{}]{0,40})?\}/g, (hole, name?: string) => {
    if (name === undefined) return hole[0];
    const value = room > 0 ? (fields.get(name) ?? fields.get(`Properties.${name}`)) : undefined;
    const text = value === undefined ? hole : fieldText(value);
    room -= text.length;
    return text;
  });
}

/** A wrapper such as Docker's keeps the program's line end and colours. */
function tidy(message: string): string {
  const bytes = message.includes('\x1b') ? withoutColourCodes(new TextEncoder().encode(message)) : undefined;
  return (bytes ? new TextDecoder().decode(bytes) : message).replace(/\r?\n$/, '');
}

export function createJsonDecoder(layout: JsonLayout, keepsColourCodes: boolean): RecordDecoder {
  const scanner = new JsonScanner(layout);
  const { cells } = scanner;
  const parse = (entry: Uint8Array): RecordContent | undefined => {
    if (scanWhole(scanner, entry, 0, entry.length) < 0) return undefined;
    const content = contentOfCells(cells, layout.mapping, true);
    if (layout.mapping.verbatim) {
      const { fields } = content;
      const file = [fields.get('file') ?? []].flat().map(String);
      // The record's own field of that name comes after the export's.
      if (file[0] === layout.exportedFrom || file.length > 1) fields.delete('file');
      if (file.length > 1) fields.set('file', file.length > 2 ? file.slice(1) : file[1]);
      if (fields.get('fields') === '{}') fields.delete('fields');
      return content;
    }
    const isTemplate = TEMPLATE_NAMES.includes(cells.keys[cells.filling[Slot.message]]?.plain);
    content.message = tidy(layout.hasTemplates && isTemplate ? fillTemplate(content) : content.message);
    return content;
  };
  const decoder = createCellDecoder({
    encoding: layout.encoding,
    escape: BACKSLASH,
    parse,
    keepsColourCodes,
  });
  return layout.hasTemplates ? { ...decoder, mayContain: undefined } : decoder;
}
