import type { ReactNode } from 'react';

export function Facets(): ReactNode {
  return null;
}
