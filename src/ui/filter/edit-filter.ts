import { setFilter, useSession } from '../state/session';

/** Narrows the filter text to records with this value. */
export function keepValue(name: string, value: string): void {
  setFilter(`${useSession.getState().filter} ${name}=${JSON.stringify(value)}`.trim());
}

/** Changes the filter text to leave out records with this value. */
export function dropValue(name: string, value: string): void {
  setFilter(`${useSession.getState().filter} -${name}=${JSON.stringify(value)}`.trim());
}
