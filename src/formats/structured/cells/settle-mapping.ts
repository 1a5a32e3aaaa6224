import type { ByteSource } from '../../../io/byte-source';
import type { Fact, Opened } from '../../format';
import { type DateOrder, type ReadOptions, type Role, ROLES } from '../../read-options';
import { guessDateOrder } from '../../text/time/date-order';
import { chosenTime } from './guess-mapping';
import { createKey, type Mapping, plainName, Slot } from './mapping';
import { laterWindows, Sample } from './sample';

const ORDER_NAMES: Record<DateOrder, string> = {
  dmy: 'day, month, year',
  mdy: 'month, day, year',
  ymd: 'year, month, day',
};

/** The sample's name that fills a role most readily. */
export function nameFilling(role: Role, mapping: Mapping, sample: Sample): string | undefined {
  const ranked = sample.names.flatMap((name) => {
    const claim = createKey(mapping, name).claims.find(({ slot }) => slot === Slot[role]);
    return claim ? { name, rank: claim.rank + (sample.values.get(name)?.length ? 0 : 1000) } : [];
  });
  return ranked.sort((a, b) => a.rank - b.rank)[0]?.name;
}

function overruled(guess: Mapping, sample: Sample, chosen: ReadOptions['mapping'] = {}): Mapping {
  let names = guess.names;
  for (const role of ROLES) {
    const given = chosen[role];
    // Confirming the guess keeps the names behind it, such as `loggingTime` behind `eventTime`.
    if (given === undefined || given === nameFilling(role, guess, sample)) continue;
    const name = sample.values.has(given)
      ? given
      : (sample.names.find((known) => plainName(known) === plainName(given)) ?? given);
    if (role === 'time') names = { ...names, ...(name ? chosenTime(sample, name) : { time: [], clock: [] }) };
    else names = { ...names, [role]: name ? [name] : [] };
  }
  return { ...guess, names };
}

export interface MappingInput {
  source: ByteSource;
  options: ReadOptions;
  sample: Sample;
  guess: Mapping;
  /** Adds the whole records in a stretch of the file. */
  sampleWindow(bytes: Uint8Array, into: Sample): void;
}

/** Applies the user's choices to a guess, settles the order of day and month, and reports both. */
export async function settleMapping(
  input: MappingInput,
): Promise<{ mapping: Mapping; facts: Fact[]; choices: Opened['choices'] }> {
  const { options, sample } = input;
  const mapping = overruled(input.guess, sample, options.mapping);
  const filled = Object.fromEntries(ROLES.map((role) => [role, nameFilling(role, mapping, sample) ?? '']));
  const times = sample.values.get(filled.time) ?? [];
  let dates = guessDateOrder(times);
  if (dates.guessed && !options.dateOrder) {
    const later = new Sample();
    for (const bytes of await laterWindows(input.source)) input.sampleWindow(bytes, later);
    dates = guessDateOrder([...times, ...(later.values.get(filled.time) ?? [])]);
  }
  const dateOrder = options.dateOrder ?? dates.order;
  const guessed = dates.guessed && !options.dateOrder;
  return {
    mapping: { ...mapping, dateOrder },
    facts: dates.applies ? [{ name: 'Date order', value: ORDER_NAMES[dateOrder], guessed }] : [],
    choices: { mapping: filled, columns: sample.names, ...(dates.applies && { dateOrder }) },
  };
}
