import { Head, systemRole, type SystemRole } from '../event';
import { namesField } from '../event-data';
import { isNamespaceDeclaration } from '../xml-tree';
import { NO_DEPENDENCY } from './layout';
import type { TemplateElement, TemplateNode } from './template';

/** Where one value of an event comes from. */
export interface Slot {
  /** The index of the instance's value, or `LITERAL`. */
  index: number;
  literal: string;
  /** That of the element that holds it. */
  dependency: number;
}

export const LITERAL = -1;

/** An `Event` whose System values can be read straight from the instance. */
export interface EventPlan {
  system: (Slot & { role: SystemRole })[];
  /** By `Head`. */
  head: Slot[];
  /** The one thing beside System, if it is a substitution or a plain list of data. */
  payload: number | DataPlan | undefined;
}

/** An `EventData` that holds nothing but named `Data`. */
export type DataPlan = (Slot & { name: string })[];

/** What is worked out once about a template, so that its records need no tree. */
export interface TemplatePlan {
  /** It is shallow, uses no value twice, and never joins a value to other text. */
  isRegular: boolean;
  event: EventPlan | undefined;
  data: DataPlan | undefined;
}

const MAX_REGULAR_DEPTH = 16;
const NOTHING: Slot = { index: LITERAL, literal: '', dependency: NO_DEPENDENCY };

export function isTemplateElement(node: TemplateNode): node is TemplateElement {
  return typeof node !== 'string' && node.kind === 'element';
}

function slotOf(nodes: TemplateNode[] | undefined, dependency: number): Slot | undefined {
  const node = nodes?.[0] ?? '';
  if (nodes && nodes.length > 1) return undefined;
  if (typeof node === 'string') return { index: LITERAL, literal: node, dependency };
  return node.kind === 'substitution' ? { index: node.index, literal: '', dependency } : undefined;
}

function isRegular(element: TemplateElement, depth: number, used: Set<number>): boolean {
  const children = element.children ?? [];
  const texts = [
    ...element.attributes.map(({ parts }) => parts),
    children.filter((child) => !isTemplateElement(child)),
  ];
  for (const text of texts) {
    const slot = slotOf(text, NO_DEPENDENCY);
    if (!slot || used.has(slot.index)) return false;
    if (slot.index !== LITERAL) used.add(slot.index);
  }
  return (
    depth < MAX_REGULAR_DEPTH &&
    children.filter(isTemplateElement).every((child) => isRegular(child, depth + 1, used))
  );
}

function planData(element: TemplateElement): DataPlan | undefined {
  if (element.name !== 'EventData' || !element.attributes.every(({ name }) => isNamespaceDeclaration(name)))
    return undefined;
  const plan: DataPlan = [];
  for (const child of element.children ?? []) {
    if (!isTemplateElement(child) || child.attributes.length !== 1) return undefined;
    const [attribute] = child.attributes;
    const name = slotOf(attribute.parts, NO_DEPENDENCY)?.literal;
    const slot = slotOf(child.children, child.dependency);
    if (!slot || !name || !namesField(child.name, attribute.name)) return undefined;
    plan.push({ index: slot.index, literal: slot.literal, dependency: slot.dependency, name });
  }
  return plan;
}

function planSystem(system: TemplateElement): EventPlan['system'] | undefined {
  const plan: EventPlan['system'] = [];
  for (const child of system.children ?? []) {
    if (!isTemplateElement(child)) return undefined;
    for (const { name, parts } of [...child.attributes, { name: undefined, parts: child.children }]) {
      const slot = slotOf(parts, child.dependency);
      if (!slot) return undefined;
      if (slot.index === LITERAL && slot.literal.trim() === '') continue;
      plan.push({
        index: slot.index,
        literal: slot.literal,
        dependency: slot.dependency,
        role: systemRole(child.name, name),
      });
    }
  }
  return plan;
}

function planPayload(nodes: TemplateNode[]): EventPlan['payload'] {
  if (nodes.length !== 1) return nodes.length === 0 ? [] : undefined;
  const [node] = nodes;
  if (isTemplateElement(node)) return node.dependency === NO_DEPENDENCY ? planData(node) : undefined;
  return typeof node !== 'string' && node.kind === 'substitution' ? node.index : undefined;
}

function planEvent(root: TemplateElement): EventPlan | undefined {
  const [first = '', ...rest] = root.children ?? [];
  if (!isTemplateElement(first) || first.name !== 'System' || first.dependency !== NO_DEPENDENCY)
    return undefined;
  const system = planSystem(first);
  if (!system) return undefined;
  const sources = Object.values(Head).map((head) => system.filter(({ role }) => role.head === head));
  if (sources.some((slots) => slots.length > 1)) return undefined;
  const head = sources.map(([{ index, literal, dependency } = NOTHING]) => ({ index, literal, dependency }));
  return { system, head, payload: planPayload(rest) };
}

export function planTemplate(root: TemplateElement): TemplatePlan {
  return { isRegular: isRegular(root, 0, new Set()), event: planEvent(root), data: planData(root) };
}
