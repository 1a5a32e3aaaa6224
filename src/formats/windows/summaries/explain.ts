import type { RecordContent } from '../../../model/record';
import {
  AUDIT_MESSAGES,
  type CodeTable,
  IP_PROTOCOLS,
  KERBEROS_CIPHERS,
  KERBEROS_STATUSES,
  LOGON_TYPES,
  NT_STATUSES,
  SUB_STATUSES,
  WELL_KNOWN_SIDS,
  WIN32_ERRORS,
} from './codes';

export const SECURITY_AUDITING = 'Microsoft-Windows-Security-Auditing';

const AUDIT_FIELDS = new Map([
  ['LogonType', LOGON_TYPES],
  ['Status', NT_STATUSES],
  ['SubStatus', SUB_STATUSES],
  ['FailureCode', KERBEROS_STATUSES],
  ['TicketEncryptionType', KERBEROS_CIPHERS],
  ['Protocol', IP_PROTOCOLS],
]);

const MESSAGE_CODE = /%%(\d+)/g;

/** The table that explains a field, if its values are codes. */
export function codeTableOf(
  provider: string,
  eventId: number | undefined,
  name: string,
): CodeTable | undefined {
  if (provider === 'Application Error') {
    return eventId === 1000 && (name === 'Data7' || name === 'ExceptionCode') ? NT_STATUSES : undefined;
  }
  if (provider !== SECURITY_AUDITING) return undefined;
  const isKerberos = eventId !== undefined && eventId >= 4768 && eventId <= 4773;
  return name === 'Status' && isKerberos ? KERBEROS_STATUSES : AUDIT_FIELDS.get(name);
}

function meaningsIn(text: string, table: CodeTable): (string | undefined)[] {
  return Array.from(text.matchAll(MESSAGE_CODE), ([, code]) => table[Number(code)]);
}

/** Every meaning that the `%%` codes in a text have, for any provider. */
export function messageCodesOf(text: string): string[] {
  return [...meaningsIn(text, AUDIT_MESSAGES), ...meaningsIn(text, WIN32_ERRORS)].filter(
    (meaning) => meaning !== undefined,
  );
}

/** What a logon type, a status or the `%%` codes in a value mean. */
export function explainCode(
  provider: string,
  eventId: number | undefined,
  name: string,
  value: string,
): string | undefined {
  if (value.includes('%%')) {
    const meanings = meaningsIn(value, provider === SECURITY_AUDITING ? AUDIT_MESSAGES : WIN32_ERRORS);
    return meanings.some(Boolean) ? meanings.map((meaning) => meaning ?? '…').join(', ') : undefined;
  }
  const table = codeTableOf(provider, eventId, name);
  if (!table || value.trim() === '') return undefined;
  // Crash reports write their status in hex without the prefix.
  return table[Number(/^[c-e][\da-f]{7}$/.test(value) ? `0x${value}` : value)];
}

/** `RecordDecoder.explain` for Windows events. */
export function explainField(content: RecordContent, name: string, value: string): string | undefined {
  return explainCode(content.source ?? '', content.eventId, name, value) ?? WELL_KNOWN_SIDS.get(value);
}
