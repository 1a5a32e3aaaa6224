import type { FieldValue, Original } from '../../model/record';
import type { TraceColumns } from '../../model/trace';
import type { ExportRecord } from '../writer';

type Redact = (text: string) => string;

const TEXTS = ['file', 'host', 'source', 'context', 'channel', 'message'] as const;
const ENTITIES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&apos;': "'" };
const ESCAPES = Object.fromEntries(
  Object.entries(ENTITIES).map(([entity, character]) => [character, entity]),
);

/** Changes only text and values in the XML that the readers write, so that it stays well-formed. */
function redactXml(xml: string, redact: Redact): string {
  const inValue = (escaped: string): string => {
    const text = escaped.replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity);
    const redacted = redact(text);
    return redacted === text ? escaped : redacted.replace(/[&<>']/g, (character) => ESCAPES[character]);
  };
  const inAttribute = (whole: string, name: string, value: string): string =>
    name.startsWith('xmlns') ? whole : ` ${name}='${inValue(value)}'`;
  return xml.replace(/(<\?\S+)(.*?)\?>|<[^>]*>|[^<]+/gs, (part, target?: string, data = '') => {
    if (target) return `${target}${redact(data)}?>`;
    return part.startsWith('<') ? part.replace(/ ([^ =]+)='([^']*)'/g, inAttribute) : inValue(part);
  });
}

/** The result changes a record in place. */
export function createRecordRedactor(redact: Redact): (record: ExportRecord) => void {
  const inValue = (value: FieldValue): FieldValue => {
    if (typeof value === 'number') return value;
    return Array.isArray(value) ? value.map(redact) : redact(value);
  };
  const inOriginal = ({ syntax, text }: Original): Original => ({
    syntax,
    text: syntax === 'xml' ? redactXml(text, redact) : redact(text),
  });
  const legends = new WeakMap<TraceColumns, TraceColumns>();
  const inLegend = (columns: TraceColumns): TraceColumns => {
    const redacted = legends.get(columns) ?? {
      ...columns,
      categories: columns.categories.map((category) => ({ ...category, name: redact(category.name) })),
    };
    legends.set(columns, redacted);
    return redacted;
  };

  return (record) => {
    const { fields, original, trace, traceSource } = record;
    for (const name of TEXTS) record[name] &&= redact(record[name]);
    if (fields.size > 0)
      record.fields = new Map(Array.from(fields, ([name, value]) => [redact(name), inValue(value)]));
    if (original) record.original = inOriginal(original);
    if (trace) trace.name = redact(trace.name);
    if (traceSource) traceSource.columns = inLegend(traceSource.columns);
  };
}
