import { parseSentence, type Sentence } from './sentence';

/** Summaries by provider and event id. `parseSentence` gives their syntax. */
export type Summaries = Record<string, Record<number, string>>;

export const SUMMARIES: Summaries = {};

const SENTENCES = new Map(
  Object.entries(SUMMARIES).map(([provider, patterns]) => [
    provider,
    new Map(Object.entries(patterns).map(([id, pattern]) => [Number(id), parseSentence(pattern)])),
  ]),
);

export function summaryOf(provider: string, eventId: number | undefined): Sentence | undefined {
  return eventId === undefined ? undefined : SENTENCES.get(provider)?.get(eventId);
}
