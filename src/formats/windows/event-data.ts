import { addField, type Fields } from '../../model/record';
import { attributeOf, childElements, isNamespaceDeclaration, textOf, type XmlElement } from './xml-tree';

interface Leaf {
  name: string;
  /** The dotted path of what holds it, with the final dot. */
  parent: string;
  value: string;
}

/** Whether the attribute gives its element's field a name, and so is no value itself. */
export function namesField(elementName: string, attributeName: string): boolean {
  return attributeName === 'Name' && (elementName === 'Data' || elementName === 'ComplexData');
}

function collectChildren(children: XmlElement[], parent: string, leaves: Leaf[]): void {
  let position = 0;
  for (const child of children) {
    const given = namesField(child.name, 'Name') ? attributeOf(child, 'Name') : undefined;
    const numbered = child.name === 'Data' ? `Data${++position}` : child.name;
    const name = given || numbered;
    collect(child, name, parent, `${parent}${name}.`, leaves);
  }
}

function collect(element: XmlElement, ownName: string, parent: string, path: string, leaves: Leaf[]): void {
  const children = childElements(element);
  const attributes = element.attributes.filter(
    ({ name }) => !isNamespaceDeclaration(name) && !namesField(element.name, name),
  );
  const text = textOf(element);
  // An element that holds others has a value only if its text is more than indentation.
  const hasValue = children.length > 0 ? text.trim() !== '' : text !== '' || attributes.length === 0;
  if (hasValue && (path !== '' || text.trim() !== '')) leaves.push({ name: ownName, parent, value: text });
  for (const { name, value } of attributes) leaves.push({ name, parent: path || `${element.name}.`, value });
  collectChildren(children, path, leaves);
}

function fieldsOf(leaves: Leaf[]): Fields {
  const fields: Fields = new Map();
  for (const { name, value } of leaves) fields.set(name, value);
  if (fields.size === leaves.length) return fields;
  const parents = new Map<string, string>();
  const ambiguous = new Set<string>();
  for (const { name, parent } of leaves) {
    if ((parents.get(name) ?? parent) !== parent) ambiguous.add(name);
    parents.set(name, parent);
  }
  fields.clear();
  for (const { name, parent, value } of leaves)
    addField(fields, ambiguous.has(name) ? parent + name : name, value);
  return fields;
}

/**
 * The values of `EventData`, `UserData` and the like. Each goes by its own name where that is enough to
 * tell it from the others, and otherwise by its dotted path. Values with the same path become a list.
 */
export function flattenPayloads(payloads: XmlElement[]): Fields {
  const leaves: Leaf[] = [];
  for (const payload of payloads) {
    const children = childElements(payload);
    // UserData's one child merely wraps the values, so paths start below it.
    const isWrapped =
      payload.name === 'UserData' &&
      children.length === 1 &&
      textOf(payload).trim() === '' &&
      payload.attributes.every(({ name }) => isNamespaceDeclaration(name)) &&
      !namesField(children[0].name, 'Name');
    const top = isWrapped ? children[0] : payload;
    collect(top, top.name, '', '', leaves);
  }
  return fieldsOf(leaves);
}
