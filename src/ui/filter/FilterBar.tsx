import type { ReactNode } from 'react';

export function FilterBar(): ReactNode {
  return null;
}
