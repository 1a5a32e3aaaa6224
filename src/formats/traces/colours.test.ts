import { expect, it } from 'vitest';
import { colourOfName, nameOfColour } from './colours';

it.each([
  ['green', '#00ff00'],
  ['grey', '#bebebe'],
  ['navy blue', '#000080'],
  ['yellow:dimple3', '#ffff00'],
  ['DarkSlateGray4', '#528b8b'],
  ['gray50', '#7f7f7f'],
  ['Grey60', '#999999'],
  ['', undefined],
  ['constructor', undefined],
])('the X11 colour %j is %s', (name, colour) => {
  expect(colourOfName(name)).toBe(colour);
});

it('names a colour plainly, or by its nearest', () => {
  expect(['#00ff00', '#ffffff', '#528b8b', '#fe0101'].map(nameOfColour)).toEqual([
    'green',
    'white',
    'darkslategray4',
    'red',
  ]);
});
