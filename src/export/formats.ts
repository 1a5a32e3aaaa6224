export type ExportFormatId = 'jsonl' | 'csv' | 'log' | 'xml' | 'text' | 'audit' | 'slog' | 'trace';

export interface ExportFormat {
  /** As `--format` takes it. */
  id: ExportFormatId;
  label: string;
  /** What it holds, as a sentence. */
  summary: string;
  extension: string;
  mediaType: string;
  /** The family of files whose records it holds, if not all. */
  only?: 'windows' | 'trace';
}

export const EXPORT_FORMATS: ExportFormat[] = [
  {
    id: 'jsonl',
    label: 'JSON Lines',
    summary: 'Every value and field, for scripts. Logloom reads it back.',
    extension: 'jsonl',
    mediaType: 'application/jsonl',
  },
  {
    id: 'csv',
    label: 'CSV for Excel',
    summary: 'A column for each field. No cell can act as a formula.',
    extension: 'csv',
    mediaType: 'text/csv',
  },
  {
    id: 'text',
    label: 'Original lines',
    summary: 'The entries as their files have them; a line of text for each event or trace record.',
    extension: 'txt',
    mediaType: 'text/plain',
  },
  {
    id: 'log',
    label: 'Semicolon log, version 2',
    summary: 'Time, severity, host, context, source and message.',
    extension: 'log',
    mediaType: 'text/plain',
  },
  {
    id: 'audit',
    label: 'Standard audit trail',
    summary: 'Every value and field, in printable ASCII.',
    extension: 'audit',
    mediaType: 'text/plain',
  },
  {
    id: 'xml',
    label: 'Windows events as XML',
    summary: 'The events as Event Viewer exports them.',
    extension: 'xml',
    mediaType: 'application/xml',
    only: 'windows',
  },
  {
    id: 'slog',
    label: 'SLOG1 for Jumpshot',
    summary: 'States and arrows in SLOG version 0.9.',
    extension: 'slog',
    mediaType: 'application/octet-stream',
    only: 'trace',
  },
  {
    id: 'trace',
    label: 'Chrome trace JSON for Perfetto',
    summary: 'States, events and arrows in the Trace Event Format.',
    extension: 'json',
    mediaType: 'application/json',
    only: 'trace',
  },
];
