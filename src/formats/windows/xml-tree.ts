import { MAX_NESTING } from '../../model/limits';

/** An event as both readers see it, whether its file holds binary XML or text. */
export interface XmlElement {
  name: string;
  attributes: XmlAttribute[];
  /** Absent for `<a/>`, empty for `<a></a>`. */
  children?: XmlNode[];
}

export interface XmlAttribute {
  name: string;
  value: string;
}

export interface XmlInstruction {
  target: string;
  data: string;
}

export type XmlNode = string | XmlElement | XmlInstruction;

/** Why one event cannot be read. The message completes "The event cannot be read: …". */
export class EventError extends Error {
  override name = 'EventError';
}

export function tooDeep(): EventError {
  return new EventError(`its elements are nested beyond the limit of ${MAX_NESTING} levels`);
}

export const PREDEFINED_ENTITIES = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }),
);

export function isElement(node: XmlNode): node is XmlElement {
  return typeof node !== 'string' && 'name' in node;
}

export function childElements(element: XmlElement): XmlElement[] {
  return element.children?.filter(isElement) ?? [];
}

export function attributeOf(element: XmlElement, name: string): string | undefined {
  return element.attributes.find((attribute) => attribute.name === name)?.value;
}

/** The element's own text. A space stands where markup splits it. */
export function textOf(element: XmlElement): string {
  let text = '';
  let gap = '';
  for (const child of element.children ?? []) {
    if (typeof child !== 'string') {
      gap = text && ' ';
    } else if (child !== '') {
      text += gap + child;
      gap = '';
    }
  }
  return text;
}

export function isNamespaceDeclaration(attributeName: string): boolean {
  return attributeName === 'xmlns' || attributeName.startsWith('xmlns:');
}

/** The result of `read`, or the reason why an event cannot be read. */
export function orEventError<Result>(read: () => Result): Result | EventError {
  try {
    return read();
  } catch (error) {
    if (error instanceof EventError) return error;
    throw error;
  }
}
