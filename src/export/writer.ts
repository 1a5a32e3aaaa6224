import type { LogRecord, Original } from '../model/record';
import type { TraceColumns } from '../model/trace';

export interface ExportRecord extends LogRecord {
  /** Present if the writer asked for originals. */
  original?: Original;
  /** For a trace's record: its file's columns and its place in them, for colours, ranks and pieces. */
  traceSource?: { columns: TraceColumns; index: number };
}

/** The records to write. A writer that needs to know them all first may go through them twice. */
export interface ExportSource {
  count: number;
  /** In the order of the view, a few thousand at a time. */
  batches(options?: { originals?: boolean }): AsyncIterable<ExportRecord[]>;
  /** Tells the user of something that the format cannot hold, such as records left out. */
  warn(message: string): void;
}

export interface Writer {
  /** As `--format` takes it. */
  id: string;
  label: string;
  extension: string;
  mediaType: string;
  /** The records it can write, if not all. */
  only?: 'windows' | 'trace';
  /** Streams the output. Text is written as UTF-8. */
  write(source: ExportSource): AsyncIterable<string | Uint8Array>;
}
