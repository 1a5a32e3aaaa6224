import { expect, test } from 'vitest';
import type { LegendEntry } from '../../engine/timeline/scene-types';
import { entryColours, luminanceOf, parseColour } from './colours';

const FILE_COLOURS = [
  '#ffffff',
  '#ffffff',
  '#000000',
  '#ffff00',
  '#000080',
  '#0000ff',
  '#ff0000',
  '#ff0000',
  undefined,
];
const legend = FILE_COLOURS.map((colour, at): LegendEntry => ({
  key: `${at}`,
  name: `${at}`,
  kind: 'state',
  colour,
  isFromTrace: true,
  count: 1,
}));

test.each(['#ffffff', '#15181e'])(
  'white, black and repeated colours differ, and stand out from %s',
  (background) => {
    const colours = entryColours(legend, background !== '#ffffff', () => '#888');
    expect(new Set(colours.map(String)).size).toBe(legend.length);
    for (const colour of colours) {
      const [dark, light] = [colour, parseColour(background)].map(luminanceOf).sort((a, b) => a - b);
      expect((light + 0.05) / (dark + 0.05)).toBeGreaterThan(1.7);
    }
    const [red, green, blue] = colours[6];
    expect(red).toBeGreaterThan(2 * Math.max(green, blue));
  },
);
