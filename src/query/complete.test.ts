import { expect, test } from 'vitest';
import { suggest, typingAt } from './complete';

const NAMES = ['host', 'ghost', 'User Agent', 'time'];
const VALUES = ['wp1', 'wp2', 'my pc', 'Größe'];

/** The texts that the suggestions lead to, with the caret at the bar. */
function completed(typed) {
  const text = typed.replace('|', '');
  const typing = typingAt(text, typed.indexOf('|'));
  if (!typing) return [];
  return suggest(typing, typing.name === undefined ? NAMES : VALUES).map(
    ({ insert }) => text.slice(0, typing.start) + insert + text.slice(typing.end),
  );
}

test.each([
  ['HO|', ['host=', 'ghost=']],
  ['a -(use|) b', ['a -("User Agent"=) b']],
  ['ti|', ['time>=']],
  ['ho|st', []],
  ['host=w|', ['host=wp1', 'host=wp2']],
  ['host!=wp1,w| a', ['host!=wp1,wp2 a']],
  ['host:"my |', ['host:"my pc"']],
  ['"User Agent"=GRÖSS|', ['"User Agent"=Größe']],
  ['host=wp1|', []],
])('%s completes to %j', (typed, expected) => expect(completed(typed)).toEqual(expected));
