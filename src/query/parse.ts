import { MAX_NESTING } from '../model/limits';
import { zoneNamed } from '../model/zone';
import {
  type Expression,
  type FilterMistake,
  isStar,
  MistakeError,
  type Place,
  type Term,
} from './expression';
import { matchAt, readTerm, skipSpaces } from './read-term';
import { createTimeTest, isTimeTerm } from './time-test';
import { createValueTest } from './value-test';

const KEYWORD = /(?:and|or|not)(?=[\s()"]|$)/iy;
/** A dash is text when it stands alone, or starts an arrow or an option such as `--force`. */
const NEGATING_DASH = /-(?![\s)>]|$|-(?![-]*[("]))/y;

/** Building a term's test finds the mistakes in its values, none of which depends on the zone. */
function checked(term: Term): Term {
  if (term.kind === 'field' && term.operator === '!=' && term.values.some(isStar)) {
    throw new MistakeError(`For records without ${term.name}, write not ${term.name}=*.`, term);
  }
  if (term.kind === 'field' && isTimeTerm(term)) createTimeTest(term, zoneNamed('UTC'));
  else createValueTest(term);
  return term;
}

function joined(kind: 'and' | 'or', parts: Expression[]): Expression {
  return parts.length === 1
    ? parts[0]
    : { kind, parts, start: parts[0].start, end: parts[parts.length - 1].end };
}

class Parser {
  private at = 0;
  private readonly depths = { brackets: 0, negations: 0 };

  constructor(private readonly text: string) {}

  parse(): Expression {
    if (this.text.trim() === '') return { kind: 'and', parts: [], start: 0, end: 0 };
    const expression = this.readOr();
    if (this.at < this.text.length) throw this.strayBracket();
    return expression;
  }

  /** `lead` is the word or bracket before, which is to blame if nothing follows. */
  private readOr(lead?: Place): Expression {
    const parts = [this.readAnd(lead)];
    while (this.keyword() === 'or') parts.push(this.readAnd(this.take(2)));
    return joined('or', parts);
  }

  private readAnd(lead?: Place): Expression {
    const parts = [this.readPart(lead)];
    for (let word = this.keyword(); word !== 'or' && !this.isAtEnd(); word = this.keyword()) {
      parts.push(this.readPart(word === 'and' ? this.take(3) : undefined));
    }
    return joined('and', parts);
  }

  private readPart(lead?: Place): Expression {
    const word = this.keyword();
    if (word === 'and' || word === 'or') {
      const message = `Something must come before “${word}”. To search for the word, put it in quotes.`;
      throw new MistakeError(message, this.take(word.length));
    }
    if (this.isAtEnd()) throw lead ? this.nothingAfter(lead) : this.strayBracket();
    if (word === 'not' || matchAt(NEGATING_DASH, this.text, this.at)) {
      const sign = this.take(word?.length ?? 1);
      const part = this.nested('negations', sign, () => this.readPart(sign));
      return { kind: 'not', part, start: sign.start, end: part.end };
    }
    if (this.text[this.at] === '(') {
      const bracket = this.take(1);
      const inner = this.nested('brackets', bracket, () => this.readOr(bracket));
      if (this.text[this.at] !== ')') throw new MistakeError('This bracket is never closed.', bracket);
      // A group of one keeps its term's own place apart from the brackets'.
      const group = 'parts' in inner ? inner : { kind: 'and' as const, parts: [inner] };
      return { ...group, start: bracket.start, end: this.take(1).end };
    }
    const term = checked(readTerm(this.text, this.at));
    this.at = term.end;
    return term;
  }

  private nested(what: keyof Parser['depths'], place: Place, read: () => Expression): Expression {
    if (++this.depths[what] > MAX_NESTING) {
      throw new MistakeError(`The filter is nested more than ${MAX_NESTING} deep.`, place);
    }
    const expression = read();
    this.depths[what]--;
    return expression;
  }

  /** Moves on to what comes next, and tells if that is `and`, `or` or `not`. */
  private keyword(): string | undefined {
    this.at = skipSpaces(this.text, this.at);
    return matchAt(KEYWORD, this.text, this.at)?.[0].toLowerCase();
  }

  private isAtEnd(): boolean {
    return this.at === this.text.length || this.text[this.at] === ')';
  }

  private take(length: number): Place {
    return { start: this.at, end: (this.at += length) };
  }

  private strayBracket(): MistakeError {
    return new MistakeError('This bracket closes nothing. To search for it, use quotes.', this.take(1));
  }

  private nothingAfter(lead: Place): MistakeError {
    const word = this.text.slice(lead.start, lead.end);
    if (word !== '(') {
      return new MistakeError(
        `Something must follow “${word}”. To search for the word, put it in quotes.`,
        lead,
      );
    }
    const isClosed = this.at < this.text.length;
    return new MistakeError(isClosed ? 'These brackets are empty.' : 'This bracket is never closed.', lead);
  }
}

/** Runs none of the filter's regular expressions, so it is safe on any thread. */
export function parseFilter(text: string): { expression: Expression } | { mistake: FilterMistake } {
  try {
    return { expression: new Parser(text).parse() };
  } catch (error) {
    if (!(error instanceof MistakeError)) throw error;
    return { mistake: { message: error.message, start: error.place.start, end: error.place.end } };
  }
}

/** Every facet asks about the same few texts, and a pasted list of addresses can be long. */
const recent = new Map<string, Expression | undefined>();
const MAX_RECENT = 16;

/** Undefined if the filter has a mistake. */
export function expressionOf(text: string): Expression | undefined {
  if (!recent.has(text)) {
    if (recent.size === MAX_RECENT) recent.clear();
    const parsed = parseFilter(text);
    recent.set(text, 'expression' in parsed ? parsed.expression : undefined);
  }
  return recent.get(text);
}
