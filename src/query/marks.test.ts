import { expect, test } from 'vitest';
import { createMarker, markingTerms } from './marks';
import { expressionOf } from './parse';

test.each([
  ['link', 'message', 'Link, unlink', ['Link', 'link']],
  ['strasse x', 'message', 'İß Straße x', ['Straße', 'x']],
  ['"link d" down', 'user', 'link down', ['link down']],
  ['/\\d*/', 'message', 'a 12 b 3', ['12', '3']],
  ['up -down', 'message', 'up down', ['up']],
  ['source:link', 'source', 'Link.open', ['Link']],
  ['source:link', 'message', 'link', []],
  ['log', 'file', 'app.log', []],
])('%s marks, in the %s “%s”, %j', (filter, name, text, expected) => {
  const marks = createMarker(markingTerms(expressionOf(filter)))(name, text);
  expect(marks.map(([start, end]) => text.slice(start, end))).toEqual(expected);
});
