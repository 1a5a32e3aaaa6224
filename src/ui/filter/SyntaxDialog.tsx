import type { ReactNode } from 'react';
import { Dialog } from '../controls/Dialog';

const FORMS: [examples: string[], meaning: string][] = [
  [
    ['timeout', '"link down"', '/time ?out/'],
    'Text, a phrase or a regular expression, in the message or any field',
  ],
  [['host=wp1', 'eventId=4624,4625', 'host!=wp1'], 'Equal to, one of, not equal to'],
  [['source:link', 'source:/^net/', 'user=*'], 'Contains, matches, is present'],
  [['severity>=warn', 'bytes>1000', 'duration>5ms'], 'By rank, number or length of time'],
  [['time=2026-03-01', 'time>=2026-03-01T10:00'], 'A day or an instant, in the zone shown'],
  [['clock>=22:00', 'weekday=sat,sun'], 'A time of day, days of the week'],
  [['a b', 'a or b', 'not a', '-a', '(a or b) c'], 'Both, either, without, grouped'],
];

export function SyntaxDialog({ onClose }: { onClose(): void }): ReactNode {
  return (
    <Dialog title="How to write a filter" width={720} onClose={onClose}>
      <dl className="filter-forms">
        {FORMS.map(([examples, meaning]) => (
          <div key={meaning}>
            <dt>
              {examples.map((example) => (
                <code key={example}>{example}</code>
              ))}
            </dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
      <p className="muted">
        Letter case does not matter. Put quotes around names and values that hold spaces, commas or brackets.
        A test on a field that a record lacks is false: <code>user!=bob</code> skips records with no user, and{' '}
        <code>not user=bob</code> keeps them.
      </p>
      <p className="muted">
        <kbd>/</kbd> goes to the filter box, and <kbd>↓</kbd> lists the fields and their values.
      </p>
    </Dialog>
  );
}
