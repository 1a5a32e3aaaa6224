import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { nanosOfSeconds } from '../../../model/time';
import { expectSurvivesMutation } from '../../../testing/mutation';
import { expectSoundFormat, readFile } from '../../../testing/read-file';
import { AlogLine } from './lines';

const HEADER = '-1 0 0 0 0 0 test\n-3 0 0 2 0 0\n-13 0 1 2 0 0 red:boxes outer loop\n';
const read = (...lines: string[]) => readFile(`${HEADER}${lines.join('\n')}\n`);
const spansOf = ({ records }: Awaited<ReturnType<typeof read>>) =>
  records.map(({ trace }) => [
    trace?.name,
    Math.round(Number(trace?.start) * 1e6),
    Math.round(Number(trace?.end) * 1e6),
  ]);

describe('ALOG', () => {
  it('closes the newest of two nested starts', async () => {
    expect(spansOf(await read('1 0 0 0 0 10', '1 0 0 0 0 20', '2 0 0 0 0 30', '2 0 0 0 0 40'))).toEqual([
      ['outer loop', 10, 40],
      ['outer loop', 20, 30],
    ]);
  });

  it('matches messages in order, by sender, receiver and tag', async () => {
    const sends = ['-101 0 0 1 0 10 5 8', '-101 0 0 1 0 11 6 8', '-101 0 0 1 0 12 5 8'];
    const receives = ['-102 1 0 0 0 20 6 8', '-102 1 0 0 0 21 5 8', '-102 1 0 0 0 22 5 8'];
    expect(spansOf(await read(...sends, ...receives)).map(([, ...times]) => times)).toEqual([
      [10, 21],
      [11, 20],
      [12, 22],
    ]);
  });

  it('reports what never pairs by line, but not MPI_PROC_NULL', async () => {
    const { summary } = await read(
      '2 0 0 0 0 1',
      '1 1 0 0 0 2',
      '-101 0 0 1 0 3 5 8',
      '-102 0 0 1 0 4 6 8',
      '-101 0 0 -1 0 5 5 8',
      'junk',
    );
    expect(summary.records).toBe(0);
    expect(summary.problems.map(({ line, message }) => `${line}: ${message}`).sort()).toEqual([
      '4: "outer loop" ends at 0.000001 s on process 0, but never started.',
      '5: "outer loop" starts at 0.000002 s on process 1, but never ends.',
      '6: A message with tag 5 is sent to rank 1 at 0.000003 s on process 0, but never received.',
      '7: A message with tag 6 is received from rank 1 at 0.000004 s on process 0, but never sent.',
      '9: The line does not start with six integers, and is left out.',
    ]);
  });

  it('takes late headers, comments, CRLF, timer cycles and long timestamps', async () => {
    const lines = [
      '# note',
      '',
      '7 0 0 0 1 3000000000',
      '8 0 0 0 0 5',
      '-11 0 0 0 0 4294967295',
      '-9 0 0 7 0 0 tick',
    ];
    const file = await expectSoundFormat(`\ufeff${HEADER}${lines.join('\n')}`.replaceAll('\n', '\r\n'));
    expect(spansOf(file)).toEqual([
      ['tick', 7294967295, 7294967295],
      ['event 8', 5, 5],
    ]);
    expect(file.summary.problems).toEqual([]);
  });

  it('indexes each start to the nanosecond, before zero too', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(
          fc.integer().map((micros) => micros * 1001),
          { minLength: 1 },
        ),
        async (times) => {
          const { engine } = await read(...times.map((time) => `7 0 0 0 0 ${time}`));
          const { millis, nanos } = engine.workspace.store.columns;
          expect(times.map((_, row) => BigInt(millis[row]) * 1_000_000n + BigInt(nanos[row]))).toEqual(
            times.map((time) => nanosOfSeconds(time / 1e6)),
          );
        },
      ),
      { numRuns: 20 },
    ));

  it('parses a line as a regular expression does', () => {
    const word = fc.oneof(
      { arbitrary: fc.integer().map(String), weight: 12 },
      fc.constantFrom('-', '1x', 'text', ''),
    );
    fc.assert(
      fc.property(fc.array(word, { minLength: 4, maxLength: 9 }), (words) => {
        const text = words.join(' ');
        const match = /^ *((?:-?\d+(?: +|$)){6})(.*)$/.exec(text);
        const line = new AlogLine();
        expect(line.parse(Buffer.from(text), 0, text.length)).toBe(match !== null);
        if (!match) return;
        const { type, process, task, data, cycle, timestamp, comment } = line;
        expect([type, process, task, data, cycle, timestamp]).toEqual(
          match[1].trim().split(/ +/).map(Number),
        );
        expect(comment).toBe(match[2].trim());
      }),
    );
  });

  it('survives damage', () =>
    expectSurvivesMutation(
      HEADER + '1 0 0 0 0 1\n-101 0 0 1 0 2 5 8\n-102 1 0 0 0 3 5 8\n2 0 0 0 0 4\n'.repeat(40),
    ));
});
