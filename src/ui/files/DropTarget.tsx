import type { ReactNode } from 'react';

export function DropTarget(): ReactNode {
  return null;
}
