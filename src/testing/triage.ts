import type { Engine } from '../engine/engine';
import { listAlarms, listSpans } from '../engine/triage/listings';
import { type Moment, momentOf } from '../engine/triage/moments';
import { type Content, engineWith } from './test-engine';

export const START = Date.UTC(2026, 2, 2, 10);
export const iso = (seconds: number) => new Date(START + Math.round(seconds * 1000)).toISOString();
export const instant = (seconds: number) => BigInt(START + seconds * 1000) * 1_000_000n;

const secondsOf = (moment?: Moment) =>
  moment?.time === undefined ? null : Number(moment.time - instant(0)) / 1e9;

/** JSON Lines, from records that each come with their second. */
export function jsonLines(records: [number, object][], timeName = 'time') {
  return records
    .map(([second, rest]) => `${JSON.stringify({ [timeName]: iso(second), ...rest })}\n`)
    .join('');
}

export async function engineWithRules(files: Record<string, Content>, rules: object = {}) {
  const engine = await engineWith(files);
  engine.triage.setRules({ rules: { version: 1, ...rules }, zone: 'UTC' });
  return engine;
}

/** Each span as its label, first second and last second. */
export async function spansOf(engine: Engine, rule = /./) {
  return [...listSpans(engine.workspace, await engine.triage.analysis())]
    .filter((span) => rule.test(span.rule))
    .map(({ label, start, end }) => [label, secondsOf(start), secondsOf(end)]);
}

/** Each alarm as its rule, first second and number of records. */
export async function alarmsOf({ workspace, triage }: Engine) {
  return [...listAlarms(workspace, await triage.analysis())].map(({ rule, rows }) => [
    rule,
    secondsOf(momentOf(workspace, rows[0])),
    rows.length,
  ]);
}
