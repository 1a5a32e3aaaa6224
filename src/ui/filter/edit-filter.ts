import { type Choice, reachableName, toggleChoice, withChoice } from '../../query/edit';
import { setFilter, useSession } from '../state/session';

function edit(change: typeof toggleChoice, name: string, value: string, choice: Choice): void {
  setFilter(change(useSession.getState().filter, reachableName(name, value), value, choice));
}

/** Adds a value to those that the filter text keeps or drops, or takes it out again. */
export function toggleValue(name: string, value: string, choice: Choice): void {
  edit(toggleChoice, name, value, choice);
}

/** Narrows the filter text to records with this value. */
export function keepValue(name: string, value: string): void {
  edit(withChoice, name, value, 'keep');
}

/** Changes the filter text to leave out records with this value. */
export function dropValue(name: string, value: string): void {
  edit(withChoice, name, value, 'drop');
}
