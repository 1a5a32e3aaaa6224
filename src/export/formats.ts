export type ExportFormatId = 'jsonl' | 'csv' | 'log' | 'xml' | 'text' | 'audit' | 'slog' | 'trace';

export interface ExportFormat {
  /** As `--format` takes it. */
  id: ExportFormatId;
  label: string;
  extension: string;
  mediaType: string;
  /** The family of files whose records it holds, if not all. */
  only?: 'windows' | 'trace';
}

export const EXPORT_FORMATS: ExportFormat[] = [
  { id: 'jsonl', label: 'JSON Lines', extension: 'jsonl', mediaType: 'application/jsonl' },
  { id: 'csv', label: 'CSV for Excel', extension: 'csv', mediaType: 'text/csv' },
  { id: 'text', label: 'Original lines', extension: 'txt', mediaType: 'text/plain' },
  { id: 'log', label: 'Semicolon log, version 2', extension: 'log', mediaType: 'text/plain' },
  { id: 'audit', label: 'Standard audit trail', extension: 'audit', mediaType: 'text/plain' },
  {
    id: 'xml',
    label: 'Windows events as XML',
    extension: 'xml',
    mediaType: 'application/xml',
    only: 'windows',
  },
  {
    id: 'slog',
    label: 'SLOG1 for Jumpshot',
    extension: 'slog',
    mediaType: 'application/octet-stream',
    only: 'trace',
  },
  {
    id: 'trace',
    label: 'Chrome trace JSON for Perfetto',
    extension: 'json',
    mediaType: 'application/json',
    only: 'trace',
  },
];
