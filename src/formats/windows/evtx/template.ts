import type { XmlInstruction } from '../xml-tree';
import type { Instance } from './instance';
import type { TemplatePlan } from './plan';

/** The place of a value in a template. */
export interface Substitution {
  kind: 'substitution';
  index: number;
  optional: boolean;
}

export type TextPart = string | Substitution;

/** An element of binary XML, with its substitutions still open. */
export interface TemplateElement {
  kind: 'element';
  name: string;
  /** The value whose being null leaves the element out, or `NO_DEPENDENCY`. */
  dependency: number;
  attributes: { name: string; parts: TextPart[] }[];
  children: TemplateNode[] | undefined;
}

export type TemplateNode = TextPart | TemplateElement | Instance | ({ kind: 'instruction' } & XmlInstruction);

/** A compiled definition. It holds no pointers, so every chunk with the same definition can share it. */
export interface Template {
  root: TemplateElement;
  plan: TemplatePlan;
}
