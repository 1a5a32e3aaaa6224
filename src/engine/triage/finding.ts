import type { Severity } from '../../model/severity';
import type { Instant } from '../../model/time';

/** Something that a reader should look at. */
export interface Finding {
  /** For `TriageService.recordsOf`. */
  id: string;
  kind: 'alarm' | 'health' | 'burst';
  severity: Severity;
  title: string;
  /** May be empty, and may quote the log. */
  detail: string;
  /** How many records or problems it stands for. */
  count: number;
  /** Of its first record. */
  time?: Instant;
  timeDigits: number;
  file: string;
  /** For a health problem that has a place but names no record. */
  fileId?: number;
  offset?: number;
}

export interface FindingWithRows extends Finding {
  rows: Uint32Array;
}
