import { CONDITIONS, type RuleList } from '../../../analysis/triage/rules';
import { type RecordRef, sameRecord } from '../../../model/record';
import { engine } from '../../engine/client';
import { useSession } from '../../state/session';

const DEFAULTS = {
  name: '',
  /** An alarm's condition, or for a span `pair` or `state`. */
  kind: '',
  /** An alarm's filter, or the one that opens a span. */
  filter: '',
  close: '',
  by: '',
  lane: '',
  label: '',
  severity: 'warn',
  count: '5',
  withinSeconds: '60',
};

/** A rule as the form holds it. */
export type Draft = typeof DEFAULTS;

export function draftOf(list: RuleList, given: Record<string, unknown>): Draft {
  const texts = Object.keys(DEFAULTS).flatMap((key) =>
    given[key] === undefined ? [] : [[key, [given[key]].flat().join(', ')]],
  );
  const filter = given.state ?? given.filter ?? given.open;
  const spanKind = filter !== undefined && given.close === undefined ? 'state' : 'pair';
  return {
    ...DEFAULTS,
    ...(Object.fromEntries(texts) as Partial<Draft>),
    filter: String(filter ?? ''),
    kind: list === 'spans' ? spanKind : (CONDITIONS.find((known) => known === given.condition) ?? 'match'),
  };
}

export function ruleOf({
  name,
  kind,
  filter,
  close,
  lane,
  label,
  severity,
  ...rest
}: Draft): Record<string, unknown> {
  const names = rest.by
    .split(',')
    .map((each) => each.trim())
    .filter(Boolean);
  const by = names.length > 0 ? { by: names } : {};
  const numberOf = (text: string): number | undefined => (text.trim() === '' ? undefined : Number(text));
  const looks = { ...(lane && { lane }), ...(label && { label }) };
  if (kind === 'pair') return { name, open: filter, close, ...by, ...looks };
  if (kind === 'state') return { name, state: filter, ...by, ...looks };
  return {
    name,
    filter,
    severity,
    condition: kind,
    ...(kind === 'threshold' && { count: numberOf(rest.count) }),
    ...(kind !== 'match' && { withinSeconds: numberOf(rest.withinSeconds) }),
    ...by,
  };
}

/** The first and last of the picked rows, or else the marked and the selected one. */
export async function chosenRows(): Promise<RecordRef[]> {
  const { picked, marked, selected } = useSession.getState();
  const positions = picked.flat();
  const ends = positions.length > 0 ? [Math.min(...positions), Math.max(...positions)] : [];
  const refs =
    ends[0] < ends[1] ? await Promise.all(ends.map((at) => engine.table.refAt(at))) : [selected, marked?.ref];
  return refs.slice(0, sameRecord(refs[0], refs[1]) ? 1 : 2).filter((ref) => ref !== undefined);
}
