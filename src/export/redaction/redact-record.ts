import type { FieldValue, Original } from '../../model/record';
import type { TraceColumns } from '../../model/trace';
import type { ExportRecord } from '../writer';

type Redact = (text: string) => string;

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

export function createRecordRedactor(redact: Redact): (record: ExportRecord) => ExportRecord {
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
    const { host, source, context, channel, original, trace, traceSource } = record;
    return {
      ...record,
      file: redact(record.file),
      host: host && redact(host),
      source: source && redact(source),
      context: context && redact(context),
      channel: channel && redact(channel),
      message: redact(record.message),
      fields: new Map(Array.from(record.fields, ([name, value]) => [redact(name), inValue(value)])),
      original: original && inOriginal(original),
      trace: trace && { ...trace, name: redact(trace.name) },
      traceSource: traceSource && { ...traceSource, columns: inLegend(traceSource.columns) },
    };
  };
}
