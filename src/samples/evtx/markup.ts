import type { StoredValue } from './values';

/** Binary XML to be written. Bytes stand for themselves, for tokens that have no form here. */
export type Markup =
  | string
  | Uint8Array
  | MarkupElement
  | FilledTemplate
  | { slot: number; type: number; optional: boolean }
  | { entity: string };

export interface MarkupElement {
  name: string;
  attributes: Record<string, Markup>;
  children: Markup[] | undefined;
  /** The value whose being null leaves the element out. */
  dependency?: number;
}

export interface TemplateDefinition {
  guid: Uint8Array;
  root: MarkupElement;
}

/** A list of markup is a nested fragment. */
export interface FilledTemplate {
  template: TemplateDefinition;
  values: (StoredValue | Markup[])[];
}

export function element(
  name: string,
  attributes: Record<string, Markup> = {},
  ...children: Markup[]
): MarkupElement {
  return { name, attributes, children: children.length > 0 ? children : undefined };
}

export function slot(index: number, type: number, optional = false): Markup {
  return { slot: index, type, optional };
}

/** An element that holds one value, and is left out if that is null. */
export function optionalElement(
  name: string,
  index: number,
  type: number,
  attributes: Record<string, Markup> = {},
): MarkupElement {
  return { ...element(name, attributes, slot(index, type, true)), dependency: index };
}

/** The GUID follows from the content, so that equal templates share one. */
export function defineTemplate(root: MarkupElement): TemplateDefinition {
  const words = Int32Array.of(1, 2, 3, 4);
  for (const character of JSON.stringify(root)) {
    for (let i = 0; i < words.length; i++)
      words[i] = Math.imul(words[i] ^ character.charCodeAt(0), 0x01000193 + 2 * i);
  }
  return { guid: new Uint8Array(words.buffer), root };
}
