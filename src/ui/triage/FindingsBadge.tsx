import type { ReactNode } from 'react';

/** Beside the Findings tab's name. It is mounted for as long as files are open. */
export function FindingsBadge(): ReactNode {
  return null;
}
