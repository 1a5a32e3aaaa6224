import type { ReactNode } from 'react';

export function GoToTime(): ReactNode {
  return null;
}
