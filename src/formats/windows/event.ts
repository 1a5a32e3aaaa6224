import type { Fields } from '../../model/record';
import { flattenPayloads } from './event-data';
import { childElements, isNamespaceDeclaration, textOf, type XmlElement } from './xml-tree';

/** The System values that have a place of their own in a record, by their position in `WindowsEvent.head`. */
export const Head = {
  Provider: 0,
  EventId: 1,
  Level: 2,
  Keywords: 3,
  Time: 4,
  RecordId: 5,
  Channel: 6,
  Computer: 7,
} as const;

/** An event's values as Windows spells them. */
export interface WindowsEvent {
  /** By `Head`. Empty where the event has no such value. */
  head: string[];
  /** The System values that become fields. */
  system: { name: string; value: string }[];
  data: Fields;
  /** The sentence that Windows built, where the file carries it. */
  rendered: string;
}

/** Where a System value goes: to a position in the head, to a field, to both or to neither. */
export interface SystemRole {
  head: number | undefined;
  field: string | undefined;
}

const role = (head?: number, field?: string): SystemRole => ({ head, field });

const ROLES = new Map([
  ['Provider@Name', role(Head.Provider)],
  ['Provider@Guid', role()],
  ['EventID', role(Head.EventId)],
  ['Level', role(Head.Level, 'System.Level')],
  ['Keywords', role(Head.Keywords, 'System.Keywords')],
  ['TimeCreated@SystemTime', role(Head.Time)],
  ['EventRecordID', role(Head.RecordId)],
  ['Channel', role(Head.Channel)],
  ['Computer', role(Head.Computer)],
]);

/** The role of the text of a child of `System`, or of one of that child's attributes. */
export function systemRole(element: string, attribute?: string): SystemRole {
  if (attribute === undefined) return ROLES.get(element) ?? role(undefined, `System.${element}`);
  if (isNamespaceDeclaration(attribute)) return role();
  return ROLES.get(`${element}@${attribute}`) ?? role(undefined, `System.${attribute}`);
}

export function emptyEvent(): WindowsEvent {
  return { head: ['', '', '', '', '', '', '', ''], system: [], data: new Map(), rendered: '' };
}

export function setSystemValue(event: WindowsEvent, { head, field }: SystemRole, value: string): void {
  if (value.trim() === '') return;
  if (head !== undefined) event.head[head] ||= value;
  if (field !== undefined) event.system.push({ name: field, value });
}

function readSystem(system: XmlElement, event: WindowsEvent): void {
  for (const child of childElements(system)) {
    for (const { name, value } of child.attributes)
      setSystemValue(event, systemRole(child.name, name), value);
    setSystemValue(event, systemRole(child.name), textOf(child));
  }
}

export function readEvent(root: XmlElement): WindowsEvent {
  const event = emptyEvent();
  const payloads: XmlElement[] = [];
  let hasSystem = false;
  for (const part of childElements(root)) {
    if (part.name === 'System' && !hasSystem) {
      hasSystem = true;
      readSystem(part, event);
    } else if (part.name === 'RenderingInfo') {
      const message = childElements(part).find(({ name }) => name === 'Message');
      if (message) event.rendered ||= textOf(message);
    } else {
      payloads.push(part);
    }
  }
  event.data = flattenPayloads(payloads);
  return event;
}
