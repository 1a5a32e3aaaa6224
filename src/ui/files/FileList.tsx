import type { ReactNode } from 'react';

export function FileList(): ReactNode {
  return null;
}
