import { lazy, type ReactNode, Suspense } from 'react';

const TimelinePanel = lazy(async () => ({ default: (await import('./TimelinePanel')).TimelinePanel }));

/** The empty page has no timeline, so its code comes with the first file. */
export function Timeline(): ReactNode {
  return (
    <Suspense fallback={<section aria-label="Timeline" aria-busy />}>
      <TimelinePanel />
    </Suspense>
  );
}
