import type { RecordContent } from '../../model/record';
import type { BatchBuilder } from '../batch-builder';

/** Indexes a record from its decoded content. That is slower than a scan of the bytes, but the two agree. */
export function fillHead(builder: BatchBuilder, content: RecordContent): void {
  const { head } = builder;
  head.severity = builder.severities.ofText(content.severity);
  head.host = builder.hosts.ofText(content.host);
  head.source = builder.sources.ofText(content.source);
  head.context = builder.contexts.ofText(content.context);
  for (const name of content.fields.keys()) builder.noteFieldName(name);
}
