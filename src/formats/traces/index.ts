import type { Format } from '../format';

export const traceFormats: Format[] = [];
