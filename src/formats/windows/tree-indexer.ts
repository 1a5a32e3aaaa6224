import type { BatchBuilder } from '../batch-builder';
import { severityOf, wholeNumber } from './content';
import { Head, readEvent, readSystem } from './event';
import { readSystemTime } from './event-time';
import type { XmlElement } from './xml-tree';

/** Indexes events from their XML trees. */
export class TreeIndexer {
  private readonly seenKinds = new Set<number>();

  constructor(private readonly builder: BatchBuilder) {}

  /** Fills the builder's head as `contentOf` fills a record. Returns the record id, or NaN. */
  fillHead(root: XmlElement): number {
    const { builder, seenKinds } = this;
    const { head } = builder;
    const event = readSystem(root);
    head.reset();
    readSystemTime(event.head[Head.Time], head);
    head.severity = builder.severities.ofText(severityOf(event));
    head.host = builder.hosts.ofText(event.head[Head.Computer]);
    head.source = builder.sources.ofText(event.head[Head.Provider]);
    head.eventId = builder.eventIds.ofText(wholeNumber(event.head[Head.EventId])?.toString());
    const kind = (head.source << 16) | head.eventId;
    if (!seenKinds.has(kind)) {
      seenKinds.add(kind);
      this.noteFieldNames(root);
    }
    return wholeNumber(event.head[Head.RecordId]) ?? NaN;
  }

  noteFieldNames(root: XmlElement): void {
    const { data, system } = readEvent(root);
    for (const name of data.keys()) this.builder.noteFieldName(name);
    for (const { name } of system) this.builder.noteFieldName(name);
  }
}
