import { onDemand } from '../controls/on-demand';

/** The empty page has no timeline, so its code comes with the first file. */
export const Timeline = onDemand(async () => ({ default: (await import('./TimelinePanel')).TimelinePanel }));
