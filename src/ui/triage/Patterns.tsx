import type { ReactNode } from 'react';

export function Patterns(): ReactNode {
  return null;
}
