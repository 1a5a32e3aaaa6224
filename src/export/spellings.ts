import { auditSpelling } from './audit';
import { columnSurvey, csvSpelling } from './csv';
import { xmlSpelling } from './event-xml';
import { jsonSpelling } from './json-lines';
import { textSpelling } from './original-lines';
import { identitySurvey } from './redaction/find-identities';
import { logSpelling } from './semicolon-log';
import type { Spelling } from './spelling';

/** For a worker to find one by its id. */
export const SPELLINGS: Spelling<never>[] = [
  auditSpelling,
  columnSurvey,
  csvSpelling,
  identitySurvey,
  jsonSpelling,
  logSpelling,
  textSpelling,
  xmlSpelling,
];
