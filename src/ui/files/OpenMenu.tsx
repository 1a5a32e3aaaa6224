import type { ReactNode } from 'react';

export function OpenMenu(): ReactNode {
  return null;
}
