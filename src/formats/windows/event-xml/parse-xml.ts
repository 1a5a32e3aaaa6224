import { MAX_NESTING } from '../../../model/limits';
import { EventError, PREDEFINED_ENTITIES, tooDeep, type XmlElement, type XmlNode } from '../xml-tree';

/** The text ended with elements still open, so more of it may make it whole. */
export class EndsEarly extends EventError {
  constructor() {
    super('it ends before its closing tag');
  }
}

const REFERENCE = /&(?:#x([\da-fA-F]{1,6})|#(\d{1,7})|([a-z]{2,4}));/g;
const MAX_CODE_POINT = 0x10ffff;
const MAX_NAME_LENGTH = 1024;

/** Marks the characters that end a name. */
const ENDS_NAME = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[^\w:.-]/.test(String.fromCharCode(code))),
);

/** There are no entities but XML's five. Any other reference stays as it is written. */
function resolveReferences(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(REFERENCE, (written, hex?: string, decimal?: string, name?: string) => {
    if (name) return PREDEFINED_ENTITIES.get(name) ?? written;
    const code = hex ? Number.parseInt(hex, 16) : Number(decimal);
    return code <= MAX_CODE_POINT ? String.fromCodePoint(code) : written;
  });
}

/** Unlike a strict parser it accepts control characters and keeps CR LF, both of which Windows writes. */
class XmlParser {
  private at = 0;

  constructor(private readonly text: string) {}

  document(): XmlElement {
    this.expect('<');
    const root = this.element(0);
    if (this.at < this.text.length) throw new EventError('text follows its closing tag');
    return root;
  }

  private element(depth: number): XmlElement {
    if (depth >= MAX_NESTING) throw tooDeep();
    const element: XmlElement = { name: this.name(), attributes: [], children: undefined };
    for (;;) {
      this.skipSpace();
      if (this.accept('>')) break;
      if (this.accept('/>')) return element;
      element.attributes.push({ name: this.name(), value: this.attributeValue() });
    }
    element.children = this.content(depth + 1);
    const closing = this.name();
    if (closing !== element.name) throw new EventError(`<${element.name}> is closed by </${closing}>`);
    this.skipSpace();
    this.expect('>');
    return element;
  }

  private attributeValue(): string {
    this.skipSpace();
    this.expect('=');
    this.skipSpace();
    const quote = this.text[this.at] === '"' ? '"' : "'";
    this.expect(quote);
    return resolveReferences(this.through(quote));
  }

  /** Reads up to the name in the closing tag. */
  private content(depth: number): XmlNode[] {
    const nodes: XmlNode[] = [];
    for (;;) {
      const text = this.through('<');
      if (text !== '') nodes.push(resolveReferences(text));
      if (this.accept('/')) return nodes;
      if (this.accept('![CDATA[')) nodes.push(this.through(']]>'));
      else if (this.accept('!--')) this.through('-->');
      else if (this.accept('?')) nodes.push({ target: this.name(), data: this.through('?>').trimStart() });
      else nodes.push(this.element(depth));
    }
  }

  private name(): string {
    const { text, at: start } = this;
    let at = start;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code < ENDS_NAME.length && ENDS_NAME[code]) break;
    }
    this.at = at;
    if (at === start || at === text.length || at - start > MAX_NAME_LENGTH) throw this.missing('a name');
    return text.slice(start, at);
  }

  /** The text up to `end`, which is stepped over. */
  private through(end: string): string {
    const start = this.at;
    const found = this.text.indexOf(end, start);
    if (found < 0) throw new EndsEarly();
    this.at = found + end.length;
    return this.text.slice(start, found);
  }

  private skipSpace(): void {
    while (this.at < this.text.length && this.text.charCodeAt(this.at) <= 0x20) this.at++;
  }

  private accept(literal: string): boolean {
    if (this.text[this.at] !== literal[0] || (literal.length > 1 && !this.text.startsWith(literal, this.at)))
      return false;
    this.at += literal.length;
    return true;
  }

  private expect(literal: string): void {
    if (!this.accept(literal)) throw this.missing(`“${literal}”`);
  }

  private missing(what: string): EventError {
    if (this.at >= this.text.length) return new EndsEarly();
    return new EventError(`its XML lacks ${what} at character ${(this.at + 1).toLocaleString('en')}`);
  }
}

/** Parses text that is exactly one `Event` element. Throws `EventError` if it is not. */
export function parseEventXml(text: string): XmlElement {
  if (!/^<Event[\s>]/.test(text)) throw new EventError('this text is not an <Event>');
  return new XmlParser(text).document();
}
