import { wholeNumber } from '../content';
import { Head } from '../event';
import { namesField } from '../event-data';
import { messageCodeWording, wordingOf } from '../summaries/describe';
import { isNamespaceDeclaration } from '../xml-tree';
import type { Instance } from './instance';
import { ValueType } from './layout';
import { type EventPlan, isTemplateElement, LITERAL } from './plan';
import type { RegularRecord } from './regular-record';
import { repeatedText, slotText, startOf } from './system-values';
import type { Template, TemplateElement, TemplateNode } from './template';
import { FIXED_SIZE } from './values';
import { NOT_PLAIN, WordFinder } from './word-finder';

const HEX_NUMBER = /^(0?x)?[\da-f]{0,16}$/;
const TIME = /^[\dt-]*\.?\d*z?$/;

/** What a word must look like to be part of a value of each type. Other types can spell anything. */
const SPELLINGS: [number[], RegExp][] = [
  [[ValueType.Int8, ValueType.UInt8], /^-?\d{0,3}$/],
  [[ValueType.Int16, ValueType.UInt16], /^-?\d{0,5}$/],
  [[ValueType.Int32, ValueType.UInt32, ValueType.Int64, ValueType.UInt64], /^-?\d*$/],
  [[ValueType.Hex32, ValueType.Hex64], HEX_NUMBER],
  [[ValueType.Boolean], /^[truefals]{1,5}$/],
  [[ValueType.Binary], /^[\da-f]+$/],
  [[ValueType.Guid], /^\{?[\da-f-]*\}?$/],
  [[ValueType.Sid], /^(s?[\d-]*|[\da-f]+)$/],
  [[ValueType.FileTime, ValueType.SystemTime], TIME],
];

const MAX_REMEMBERED = 4096;

/** The words that a template itself can bring to a record. */
interface TemplateWords {
  inLiterals: number;
  /** Names show only in the message of an event that has no summary. */
  inNames: number;
  /** Values that search does not see, such as the provider and the time. */
  isHidden: boolean[];
}

/**
 * Tells from a record's bytes whether its message, channel or fields may hold a text. Each word of the text
 * must be in a value, in a template or in the summary: `WORD_BREAK` explains why none can straddle two.
 */
export class RecordSearch {
  private readonly finder: WordFinder;
  private readonly wordsByType: Int32Array;
  private readonly templates = new WeakMap<Template, TemplateWords>();
  private readonly wordings = new Map<
    string,
    Map<number | undefined, { words: number; showsNames: boolean }>
  >();
  private readonly codedTexts = new Map<string, number>();

  constructor(foldedText: string) {
    this.finder = new WordFinder(foldedText);
    this.wordsByType = new Int32Array(256).fill(this.finder.all);
    this.wordsByType[ValueType.Null] = this.wordsByType[ValueType.BinXml] = 0;
    for (const [types, pattern] of SPELLINGS) {
      for (const type of types) this.wordsByType[type] = this.finder.wordsWhere((word) => pattern.test(word));
    }
  }

  mayMatch(record: RegularRecord): boolean {
    const wording = this.wording(record.plan, record.instances[0]);
    let missing = this.finder.all & ~wording.words;
    // The payload comes last, and is the likeliest place.
    for (let position = record.count - 1; position >= 0 && missing !== 0; position--) {
      const values = record.instances[position];
      const { inLiterals, inNames, isHidden } = this.templateWords(values.template);
      missing &= ~(inLiterals | (wording.showsNames ? inNames : 0));
      for (let index = 0; index < values.count && missing !== 0; index++) {
        if (position > 0 || !isHidden[index]) missing &= ~this.inValue(values, index, missing);
      }
    }
    return missing === 0;
  }

  private inValue(values: Instance, index: number, wanted: number): number {
    const type = values.typeOf(index);
    if (type === ValueType.String) {
      const words = this.finder.inUnits(values.chunk.view, values.starts[index], values.starts[index + 1]);
      if (words !== NOT_PLAIN) return words;
    } else if ((this.wordsByType[type] & wanted) === 0) {
      // A value of the wrong size shows its bytes instead.
      if (FIXED_SIZE[type] === 0 || FIXED_SIZE[type] === values.sizeOf(index)) return 0;
    }
    return this.inText(values.textOf(index));
  }

  private inText(text: string): number {
    if (!text.includes('%%')) return this.finder.inText(text);
    let words = this.codedTexts.get(text);
    if (words === undefined) {
      words = this.finder.inText(`${text} ${messageCodeWording(text)}`);
      if (this.codedTexts.size < MAX_REMEMBERED) this.codedTexts.set(text, words);
    }
    return words;
  }

  private wording({ head }: EventPlan, values: Instance): { words: number; showsNames: boolean } {
    const provider = repeatedText(head[Head.Provider], values);
    const idStart = startOf(head[Head.EventId], ValueType.UInt16, values);
    const eventId =
      idStart < 0
        ? wholeNumber(slotText(head[Head.EventId], values))
        : values.chunk.view.getUint16(idStart, true);
    let byId = this.wordings.get(provider);
    if (!byId) {
      if (this.wordings.size === MAX_REMEMBERED) this.wordings.clear();
      this.wordings.set(provider, (byId = new Map()));
    }
    let wording = byId.get(eventId);
    if (!wording) {
      const { text, showsNames } = wordingOf(provider, eventId);
      byId.set(eventId, (wording = { words: this.finder.inText(text), showsNames }));
    }
    return wording;
  }

  private templateWords(template: Template): TemplateWords {
    let words = this.templates.get(template);
    if (!words) {
      words = { inLiterals: 0, inNames: 0, isHidden: [] };
      this.addElement(template.root, words);
      for (const { index, role } of template.plan.event?.system ?? []) {
        if (index !== LITERAL) words.isHidden[index] = role.field === undefined && role.head !== Head.Channel;
      }
      this.templates.set(template, words);
    }
    return words;
  }

  private addElement(element: TemplateElement, words: TemplateWords): void {
    const inNodes = (nodes: TemplateNode[]): number =>
      this.inText(nodes.filter((node) => typeof node === 'string').join(' '));
    const children = element.children ?? [];
    words.inNames |= this.finder.inText(element.name);
    words.inLiterals |= inNodes(children);
    for (const { name, parts } of element.attributes) {
      if (isNamespaceDeclaration(name)) continue;
      words.inNames |= this.finder.inText(name);
      if (namesField(element.name, name)) words.inNames |= inNodes(parts);
      else words.inLiterals |= inNodes(parts);
    }
    for (const child of children) if (isTemplateElement(child)) this.addElement(child, words);
  }
}
