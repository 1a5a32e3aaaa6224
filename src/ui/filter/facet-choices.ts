import { create } from 'zustand';

/** By name. Kept outside the components, which go when another tab of the sidebar is chosen. */
export const useFacetChoices = create<{ added: string[]; collapsed: string[] }>(() => ({
  added: [],
  collapsed: [],
}));

const without = (names: string[], name: string): string[] => names.filter((other) => other !== name);

export function addFacet(name: string): void {
  useFacetChoices.setState(({ added, collapsed }) => ({
    added: [...without(added, name), name],
    collapsed: without(collapsed, name),
  }));
}

export function removeFacet(name: string): void {
  useFacetChoices.setState(({ added }) => ({ added: without(added, name) }));
}

export function toggleFacet(name: string): void {
  useFacetChoices.setState(({ collapsed }) => ({
    collapsed: collapsed.includes(name) ? without(collapsed, name) : [...collapsed, name],
  }));
}
