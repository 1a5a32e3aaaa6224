import { createKey, type Key, type Mapping } from '../cells/mapping';

const MAX_REMEMBERED = 5000;
const MAX_FOLLOWERS = 8;
/** A longer path is shortened, so that one huge key with many members cannot fill memory. */
const MAX_PATH_LENGTH = 500;

/** A place in the tree of a file's keys. */
export class JsonKey {
  /** Its bytes in the file, with both quotes. */
  spelling: Uint8Array = new Uint8Array(0);
  /** The keys seen first in its object, and those seen right after it. Records repeat their order. */
  readonly firsts: JsonKey[] = [];
  readonly followers: JsonKey[] = [];
  children: Map<string, JsonKey> | undefined;

  constructor(
    readonly path: string,
    readonly key: Key,
  ) {}
}

export function findSpelled(candidates: JsonKey[], bytes: Uint8Array, at: number): JsonKey | undefined {
  for (let i = 0; i < candidates.length; i++) {
    const { spelling } = candidates[i];
    let same = 1;
    while (same < spelling.length && spelling[same] === bytes[at + same]) same++;
    if (same === spelling.length) return candidates[i];
  }
  return undefined;
}

export class JsonKeys {
  readonly root: JsonKey;
  private remembered = 0;

  constructor(private readonly mapping: Mapping) {
    this.root = new JsonKey('', createKey(mapping, ''));
  }

  /** `label` differs from `name` for an array's element, which is named by its position. */
  child(parent: JsonKey, name: string, label = name): JsonKey {
    const known = parent.children?.get(name);
    if (known) return known;
    const prefix =
      parent.path.length > MAX_PATH_LENGTH ? `${parent.path.slice(0, MAX_PATH_LENGTH)}…` : parent.path;
    const path = parent === this.root ? name : `${prefix}.${name}`;
    // In our own export, the members of `fields` are the fields, whatever they are called.
    const isOwnField = this.mapping.verbatim && path.startsWith('fields.');
    const key = createKey(this.mapping, path, label);
    const child = new JsonKey(path, isOwnField ? { ...key, name: path.slice('fields.'.length) } : key);
    if (this.remembered++ < MAX_REMEMBERED) (parent.children ??= new Map()).set(name, child);
    return child;
  }

  /** Makes `findSpelled` find a key among `candidates` from now on. */
  remember(candidates: JsonKey[], key: JsonKey, spelling: Uint8Array): void {
    if (candidates.length >= MAX_FOLLOWERS || this.remembered >= MAX_REMEMBERED) return;
    key.spelling = new Uint8Array(spelling);
    if (!candidates.includes(key)) candidates.push(key);
  }
}
