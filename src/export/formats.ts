export interface ExportFormat {
  /** As `--format` takes it. */
  id: 'jsonl' | 'audit' | 'slog' | 'trace';
}

export const EXPORT_FORMATS: ExportFormat[] = [
  { id: 'jsonl' },
  { id: 'audit' },
  { id: 'slog' },
  { id: 'trace' },
];
