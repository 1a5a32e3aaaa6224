/** Throws if the pattern is no regular expression. Python's and PCRE's `(?P<name>` is accepted too. */
export function compilePattern(pattern: string): RegExp {
  const source = pattern.replace(/\\.|\(\?P</gs, (token) => (token === '(?P<' ? '(?<' : token));
  // Unicode mode is needed for \p{…}, but refuses harmless escapes such as \- and \".
  return new RegExp(source, /\\[pP]\{/.test(source) ? 'u' : '');
}

/** Why a pattern cannot serve as a format, as a sentence; or undefined if it can. */
export function customFormatError(pattern: string): string | undefined {
  if (pattern.trim() === '') return 'The pattern is empty.';
  let expression: RegExp;
  try {
    expression = compilePattern(pattern);
  } catch (error) {
    const cause = (error as Error).message.split(': ').at(-1) ?? '';
    return `The pattern is not a valid regular expression: ${cause.charAt(0).toLowerCase()}${cause.slice(1)}.`;
  }
  // An empty first choice always matches, and the match lists every group.
  const { groups } = new RegExp(`|${expression.source}`, expression.flags).exec('') ?? {};
  return groups ? undefined : 'The pattern has no named group, such as (?<time>\\S+) or (?<message>.*).';
}
