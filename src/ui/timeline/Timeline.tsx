import { onDemand } from '../controls/on-demand';

/** Fetched after the table, so that the first rows do not wait for it. */
export const Timeline = onDemand(async () => ({ default: (await import('./TimelinePanel')).TimelinePanel }));

Timeline.preload();
