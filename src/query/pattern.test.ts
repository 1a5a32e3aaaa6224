import fc from 'fast-check';
import { expect, test } from 'vitest';
import { requiredLiterals } from './pattern';

test.each([
  ['Time ?out', ['time']],
  ['timeout|refused', ['timeout', 'refused']],
  ['link (up|down)', ['link ']],
  ['\\d+\\.exe$', ['.exe']],
  ['a|\\d', ['a', '']],
])('/%s/ needs one of %j', (source, literals) => expect(requiredLiterals(source)).toEqual(literals));

test('whatever an expression matches holds one of its literals', () => {
  const pieces = fc.constantFrom(...'aabbA|?*+.^$', '(a|b)', '(?!a)', '[a|]', '{0,1}', '\\b', '\\|', '\\x61');
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 6 }), fc.stringMatching(/^[ab|]{0,5}$/), (parts, text) => {
      const source = parts.join('');
      let isMatch;
      try {
        isMatch = new RegExp(source, 'isu').test(text);
      } catch {
        fc.pre(false);
      }
      if (isMatch) expect(requiredLiterals(source).some((literal) => text.includes(literal))).toBe(true);
    }),
    { numRuns: 3000 },
  );
});
