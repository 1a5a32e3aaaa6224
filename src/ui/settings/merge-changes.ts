import { isObject, toJson } from './schema';

export const isSame = (a: unknown, b: unknown): boolean => a === b || toJson(a) === toJson(b);

/** A list's items by what makes each the same item after an edit. */
function byIdentity(list: unknown): Map<unknown, unknown> {
  const identity = (item: unknown): unknown =>
    isObject(item) ? (item.offset ?? item.name ?? item.filter ?? toJson(item)) : item;
  return new Map(Array.isArray(list) ? list.map((item) => [identity(item), item]) : []);
}

const byKey = (value: unknown): Map<string, unknown> => new Map(isObject(value) ? Object.entries(value) : []);

function mergeMaps<Key>(
  base: Map<Key, unknown>,
  mine: Map<Key, unknown>,
  theirs: Map<Key, unknown>,
): [Key, unknown][] {
  return [...new Set([...theirs.keys(), ...mine.keys()])]
    .map((key): [Key, unknown] => [key, mergeChanges(base.get(key), mine.get(key), theirs.get(key))])
    .filter(([, value]) => value !== undefined);
}

/**
 * Both sides' changes to some JSON since `base`. Where both changed the same value, mine stands, and an edit
 * outlives a removal.
 */
export function mergeChanges(base: unknown, mine: unknown, theirs: unknown): unknown {
  if (isSame(mine, base)) return theirs;
  if (isSame(theirs, base)) return mine;
  if (Array.isArray(mine) && Array.isArray(theirs)) {
    return mergeMaps(byIdentity(base), byIdentity(mine), byIdentity(theirs)).map(([, item]) => item);
  }
  if (isObject(mine) && isObject(theirs)) {
    return Object.fromEntries(mergeMaps(byKey(base), byKey(mine), byKey(theirs)));
  }
  return mine ?? theirs;
}
