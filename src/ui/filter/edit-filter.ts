import {
  type Choice,
  choicesOf,
  reachableName,
  toggleChoice,
  valueKey,
  withoutChoices,
} from '../../query/edit';
import { setFilter, useSession } from '../state/session';

/** Adds a value to those that the filter text keeps or drops, or takes it out again. */
export function toggleValue(name: string, value: string, choice: Choice): void {
  setFilter(toggleChoice(useSession.getState().filter, reachableName(name, value), value, choice));
}

/** Narrows the filter text to records with this value. */
export function keepValue(name: string, value: string): void {
  const { filter } = useSession.getState();
  const kept = choicesOf(filter, name).filter(({ choice }) => choice === 'keep');
  const isOneOfSeveral =
    kept.length > 1 && kept.some((each) => valueKey(name, each.value) === valueKey(name, value));
  if (isOneOfSeveral) setFilter(toggleChoice(withoutChoices(filter, name), name, value, 'keep'));
  else toggleValue(name, value, 'keep');
}

/** Changes the filter text to leave out records with this value. */
export function dropValue(name: string, value: string): void {
  toggleValue(name, value, 'drop');
}
