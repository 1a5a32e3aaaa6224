import { MistakeError, type Value } from './expression';

/** Punctuation that people escape although the `u` flag forbids it. */
const NEEDLESS_ESCAPE = /^[ !"#%&',\-:;<=>@_`~]$/;

function standardSource(source: string): string {
  return source.replace(/^\(\?i\)/, '').replace(/\\(.)|\(\?P</gs, (found, escaped: string | undefined) => {
    if (escaped === undefined) return '(?<';
    return NEEDLESS_ESCAPE.test(escaped) ? `\\x${escaped.charCodeAt(0).toString(16)}` : found;
  });
}

/** Compiling is safe on any thread. Running the result is not: it may never finish. */
export function compileRegex(value: Value, extraFlags = ''): RegExp {
  const source = standardSource(value.text);
  let reason = '';
  // Without `u`, a lone brace or bracket stands for itself.
  for (const flags of ['isu', 'is']) {
    try {
      return new RegExp(source, flags + extraFlags);
    } catch (error) {
      reason = String(error).split(': ').at(-1) ?? '';
    }
  }
  throw new MistakeError(`This regular expression is not valid: ${reason.toLowerCase()}.`, value);
}

/** An escape with its argument, a class, a counted repeat, or one character. */
const TOKEN =
  /\\(?:[pPu]\{[\w=]*\}|k<[\w$]*>|[ux][\da-fA-F]*|c[a-zA-Z]?|\d+|.)|\[(?:\\.|[^\]\\])*\]|\{\d+,?\d*\}|./gs;
const LITERAL = /^(?:[\w !"#%&',\-/:;<=>@`~]|\\[ -/:-@[-`{-~])$/;

/** For each alternative, the longest ASCII text that its matches hold, in lower case. Empty if none is evident. */
export function requiredLiterals(source: string): string[] {
  const literals: string[] = [];
  let longest = '';
  let run = '';
  let depth = 0;
  for (const token of [...(source.match(TOKEN) ?? []), '|']) {
    if (depth === 0 && LITERAL.test(token)) {
      run += token.slice(-1);
      continue;
    }
    if (/^[*?{]/.test(token)) run = run.slice(0, -1);
    if (run.length > longest.length) longest = run;
    run = '';
    if (token === '(') depth++;
    if (token === ')') depth--;
    if (token === '|' && depth === 0) {
      literals.push(longest.toLowerCase());
      longest = '';
    }
  }
  return literals;
}
