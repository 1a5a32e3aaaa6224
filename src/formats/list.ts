import { auditFormats } from './audit';
import type { Format } from './format';
import { textFormats } from './text';
import { traceFormats } from './traces';
import { windowsFormats } from './windows';

/** Every format. Where two are equally sure of a file, the earlier reads it. */
export const FORMATS: Format[] = [...windowsFormats, ...traceFormats, ...auditFormats, ...textFormats];

/** `custom:NAME` is the format `custom` with one of the user's definitions. */
export function formatWithId(id: string): Format | undefined {
  const [base] = id.split(':');
  return FORMATS.find((format) => format.id === base);
}
