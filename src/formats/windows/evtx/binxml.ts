import { MAX_NESTING } from '../../../model/limits';
import { EventError, PREDEFINED_ENTITIES, tooDeep } from '../xml-tree';
import type { Chunk } from './chunk';
import { Instance } from './instance';
import { FRAGMENT_HEADER_SIZE, NAME_HEADER_SIZE, NO_DEPENDENCY, Token, TOKEN_MORE } from './layout';
import type { TemplateElement, TemplateNode, TextPart } from './template';
import { readUnits } from './values';

/** Four bytes of a definition that depend on where it is stored: a byte count, or the pointer to `name`. */
export interface Hole {
  start: number;
  /** Past the name, if that is stored in place. */
  end: number;
  name: string | undefined;
}

/** Joins text to the text before it, so that references do not split a literal. */
function append(nodes: TemplateNode[], node: TemplateNode): void {
  const last = nodes.at(-1);
  if (typeof node === 'string' && typeof last === 'string') nodes[nodes.length - 1] = last + node;
  else nodes.push(node);
}

/** Parses the binary XML from `at` up to `end` in a chunk. */
export class BinXmlParser {
  /** `holes` is given for a template's definition, whose elements differ by having a dependency field. */
  constructor(
    private readonly chunk: Chunk,
    public at: number,
    private readonly end: number,
    private readonly holes?: Hole[],
  ) {}

  /** The next element or template instance at the top of a fragment, or undefined at its end. */
  nextRoot(depth: number): TemplateElement | Instance | undefined {
    while (this.at < this.end && this.peek() === Token.Fragment) this.take(FRAGMENT_HEADER_SIZE);
    if (this.at >= this.end || this.peek() === Token.End) return undefined;
    if (this.peek() === Token.Instance) return this.instance();
    if (this.peek() === Token.Element) return this.element(depth);
    throw this.unexpected();
  }

  private element(depth: number): TemplateElement {
    if (depth >= MAX_NESTING) throw tooDeep();
    const hasAttributes = (this.chunk.bytes[this.take(1)] & TOKEN_MORE) !== 0;
    const dependency = this.holes ? this.uint16() : NO_DEPENDENCY;
    this.skipByteCount();
    const name = this.name();
    if (hasAttributes) this.skipByteCount();
    const attributes: TemplateElement['attributes'] = [];
    while (this.accept(Token.Attribute)) {
      const attribute = { name: this.name(), parts: [] as TextPart[] };
      for (let part = this.textPart(); part !== undefined; part = this.textPart())
        append(attribute.parts, part);
      attributes.push(attribute);
    }
    const children = this.accept(Token.CloseEmpty) ? undefined : this.content(depth + 1);
    return { kind: 'element', name, dependency, attributes, children };
  }

  private content(depth: number): TemplateNode[] {
    if (!this.accept(Token.CloseStartTag)) throw this.unexpected();
    const children: TemplateNode[] = [];
    while (!this.accept(Token.EndTag)) append(children, this.textPart() ?? this.markup(depth));
    return children;
  }

  private markup(depth: number): TemplateNode {
    if (this.accept(Token.InstructionTarget)) {
      const target = this.name();
      return { kind: 'instruction', target, data: this.accept(Token.InstructionData) ? this.text() : '' };
    }
    const root = this.nextRoot(depth);
    if (!root) throw new EventError('an element is never closed');
    return root;
  }

  private instance(): Instance {
    if (this.holes) throw new EventError('a template is defined by another template');
    const instance = new Instance();
    this.at = instance.read(this.chunk, this.at, this.end);
    return instance;
  }

  private textPart(): TextPart | undefined {
    const token = this.peek();
    switch (token) {
      case Token.Text:
        this.take(2);
        return this.text();
      case Token.Cdata:
        this.take(1);
        return this.text();
      case Token.CharacterReference:
        this.take(1);
        return String.fromCharCode(this.uint16());
      case Token.EntityReference: {
        this.take(1);
        const name = this.name();
        return PREDEFINED_ENTITIES.get(name) ?? `&${name};`;
      }
      case Token.Substitution:
      case Token.OptionalSubstitution: {
        // The declared type is skipped: each value brings its own.
        const index = this.chunk.view.getUint16(this.take(4) + 1, true);
        return { kind: 'substitution', index, optional: token === Token.OptionalSubstitution };
      }
      default:
        return undefined;
    }
  }

  private name(): string {
    const start = this.take(4);
    const pointer = this.chunk.view.getUint32(start, true);
    const name = this.chunk.nameAt(pointer);
    if (pointer === this.at) this.take(NAME_HEADER_SIZE + 2 * name.length + 2);
    this.holes?.push({ start, end: this.at, name });
    return name;
  }

  /** The tokens alone give the structure, so byte counts are never trusted. */
  private skipByteCount(): void {
    const start = this.take(4);
    this.holes?.push({ start, end: this.at, name: undefined });
  }

  private text(): string {
    const count = this.uint16();
    return readUnits(this.chunk.view, this.take(2 * count), count);
  }

  private uint16(): number {
    return this.chunk.view.getUint16(this.take(2), true);
  }

  private peek(): number {
    return this.at < this.end ? this.chunk.bytes[this.at] & ~TOKEN_MORE : Token.End;
  }

  private accept(token: number): boolean {
    if (this.peek() !== token) return false;
    this.at++;
    return true;
  }

  /** Steps over `size` bytes, and returns where they start. */
  private take(size: number): number {
    if (this.at + size > this.end) throw new EventError('its binary XML is cut short');
    this.at += size;
    return this.at - size;
  }

  private unexpected(): EventError {
    const token = this.chunk.bytes[this.take(1)];
    return new EventError(`its binary XML has token 0x${token.toString(16).padStart(2, '0')} out of place`);
  }
}
