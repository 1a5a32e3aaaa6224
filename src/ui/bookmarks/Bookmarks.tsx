import type { ReactNode } from 'react';

export function Bookmarks(): ReactNode {
  return null;
}
