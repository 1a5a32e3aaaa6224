import type { ExportRecord, ExportSource } from './writer';

/** What a spelling has noted, such as values that it could not keep: how often each, in the order first seen. */
export class Notes extends Map<string, number> {
  add(note: string, count = 1): void {
    this.set(note, (this.get(note) ?? 0) + count);
  }
}

/**
 * Turns each record into text by itself, so that workers can share the records among them. `Plan` is plain
 * data that all of them must agree on. Every spelling is listed in `SPELLINGS`.
 */
export interface Spelling<Plan = undefined> {
  id: string;
  originals?: boolean;
  create(plan: Plan, notes: Notes): (record: ExportRecord) => string;
}

export async function* spellRecords<Plan>(
  source: ExportSource,
  spelling: Spelling<Plan>,
  plan: Plan,
  notes = new Notes(),
): AsyncIterable<string | Uint8Array> {
  if (source.spellInWorkers) return yield* source.spellInWorkers(spelling, plan, notes);
  const spell = spelling.create(plan, notes);
  for await (const records of source.batches({ originals: spelling.originals }))
    yield records.map(spell).join('');
}

/** Goes through the records only for what a spelling notes. */
export async function survey(source: ExportSource, spelling: Spelling): Promise<string[]> {
  const notes = new Notes();
  const chunks = spellRecords(source, spelling, undefined, notes)[Symbol.asyncIterator]();
  while (!(await chunks.next()).done);
  return [...notes.keys()];
}
