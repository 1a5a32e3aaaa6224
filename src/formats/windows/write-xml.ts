import { isElement, isNamespaceDeclaration, type XmlElement, type XmlNode } from './xml-tree';

export const EVENT_NAMESPACE = 'http://schemas.microsoft.com/win/2004/08/events/event';

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', "'": '&apos;' };
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const CONTROL_PICTURES = 0x2400;

/** Letters that every edition of XML allows in a name. */
const LETTERS = 'A-Za-z_À-ÖØ-öø-ıΑ-ΡΣ-Ωά-ώЁА-яёぁ-ゔァ-ヺ一-龥가-힣';
const NOT_NAME = new RegExp(`^[^${LETTERS}]|[^${LETTERS}0-9.-]|^$`, 'g');

/** XML cannot hold most control characters even as references, so they become their pictures (␁). */
function visible(text: string): string {
  return text.replace(NOT_XML, (character) =>
    character < ' ' ? String.fromCharCode(CONTROL_PICTURES + character.charCodeAt(0)) : '\ufffd',
  );
}

function escaped(text: string, special: RegExp): string {
  return visible(text).replace(special, (character) => ESCAPES[character]);
}

/** A damaged name is mended, and a prefix survives only where it is declared. */
function legalName(name: string, prefixes: ReadonlySet<string>): string {
  const colon = name.indexOf(':');
  const kept = colon > 0 && prefixes.has(name.slice(0, colon)) ? colon + 1 : 0;
  return name.slice(0, kept) + name.slice(kept).replace(NOT_NAME, '_');
}

function elementXml(element: XmlElement, inherited: ReadonlySet<string>): string {
  const declared = element.attributes
    .filter(({ name, value }) => name.startsWith('xmlns:') && value !== '')
    .map(({ name }) => name.slice('xmlns:'.length).replace(NOT_NAME, '_'));
  const prefixes = declared.length > 0 ? new Set([...inherited, ...declared]) : inherited;
  const tag = legalName(element.name, prefixes);
  const written = new Set<string>();
  let xml = `<${tag}`;
  for (const { name, value } of element.attributes) {
    let legal = legalName(name, isNamespaceDeclaration(name) && value !== '' ? DECLARING : prefixes);
    while (written.has(legal)) legal += `_${written.size}`;
    written.add(legal);
    xml += ` ${legal}='${escaped(value, /[&<>']/g)}'`;
  }
  if (!element.children) return `${xml}/>`;
  return `${xml}>${element.children.map((child) => nodeXml(child, prefixes)).join('')}</${tag}>`;
}

function nodeXml(node: XmlNode, prefixes: ReadonlySet<string>): string {
  if (typeof node === 'string') return escaped(node, /[&<>]/g);
  if (isElement(node)) return elementXml(node, prefixes);
  const target = node.target.replace(NOT_NAME, '_').replace(/^xml$/i, '_$&');
  return `<?${target} ${visible(node.data).replaceAll('?>', '? >')}?>`;
}

const DECLARING = new Set(['xmlns']);
const PREDECLARED = new Set(['xml']);

/** The event as Windows writes it, except that the result is always well-formed. */
export function writeXml(event: XmlElement): string {
  return elementXml(event, PREDECLARED);
}

/** Stands for an event that cannot be read, so that an export loses nothing and stays well-formed. */
export function unreadableEventXml(reason: string, content: string): string {
  return writeXml({
    name: 'Event',
    attributes: [{ name: 'xmlns', value: EVENT_NAMESPACE }],
    children: [{ name: 'Unreadable', attributes: [{ name: 'Reason', value: reason }], children: [content] }],
  });
}
