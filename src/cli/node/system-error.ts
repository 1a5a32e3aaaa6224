import { getSystemErrorMap } from 'node:util';
import { messageOf } from '../../model/problem';

/** `No such file or directory.`, without the code and call that Node adds. */
export function systemMessage(error: unknown): string {
  const text = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
  return text ? `${text[0].toUpperCase()}${text.slice(1)}.` : messageOf(error);
}
