import type { ReactNode } from 'react';

export function AppMenu(): ReactNode {
  return null;
}
