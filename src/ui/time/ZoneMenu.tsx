import type { ReactNode } from 'react';

export function ZoneMenu(): ReactNode {
  return null;
}
