import { normalizeSeverity, type Severity, severityOfWord } from '../../../model/severity';
import type { Key, Mapping } from './mapping';

const SYSLOG: Severity[] = ['fatal', 'alert', 'critical', 'error', 'warn', 'notice', 'info', 'debug'];
const WINDOWS: Severity[] = ['info', 'critical', 'error', 'warn', 'info', 'debug'];
/** In steps of 10, from 10. */
const BUNYAN: Severity[] = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'];
const PYTHON: Severity[] = ['debug', 'info', 'warn', 'error', 'critical'];

/** X.733's words, and the numbers of X.721's enumeration. */
const ITU = new Map<string, Severity>(
  (
    [
      ['indeterminate', 'notice'],
      ['critical', 'critical'],
      ['major', 'error'],
      ['minor', 'warn'],
      ['warning', 'warn'],
      ['cleared', 'info'],
    ] as const
  ).flatMap(([word, severity], number) => [
    [word, severity],
    [String(number), severity],
  ]),
);

/** Single letters, and the words of Event Viewer in some of its languages. */
const OTHER_WORDS: [RegExp, Severity][] = [
  [/^t$/, 'trace'],
  [/^(d[1-5]?|v|ausführlich)$/, 'debug'],
  [/^(i|informationen|información|audit success|success ?audit)$/, 'info'],
  [/^(w|warnung|avertissement|advertencia|audit failure|failure ?audit)$/, 'warn'],
  [/^(e|fehler|erreur)$/, 'error'],
  [/^(dpanic|kritisch|critique|crítico)$/, 'critical'],
  [/^f$/, 'fatal'],
];

function severityOfNumber(level: number, key: Key, mapping: Mapping): Severity | undefined {
  if (key.plain === 'levelno') return PYTHON[Math.floor(level / 10) - 1];
  if (mapping.windowsLevels) return WINDOWS[level];
  return level < 10 ? SYSLOG[level] : BUNYAN[Math.floor(level / 10) - 1];
}

/** The severity that a value of `key` means. One with no evident place is kept as written. */
export function severityOfValue(value: string, key: Key, mapping: Mapping): string {
  if (mapping.verbatim && key.name === 'severity') return normalizeSeverity(value);
  const word = value.trim().toLowerCase();
  if (key.plain === 'perceivedseverity') return ITU.get(word) ?? severityOfWord(word) ?? value;
  if (/^\d+(\.0+)?$/.test(word)) return severityOfNumber(Number(word), key, mapping) ?? value;
  return severityOfWord(word) ?? OTHER_WORDS.find(([pattern]) => pattern.test(word))?.[1] ?? value;
}

/** Windows gives audits the level "information", and tells a failed one by a keyword. */
export function withKeywords(severity: string, keywords: string): string {
  if (/audit failure/i.test(keywords)) return 'warn';
  return severity === '' && /audit success/i.test(keywords) ? 'info' : severity;
}
