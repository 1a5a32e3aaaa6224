import type { Format } from '../format';

export const structuredFormats: Format[] = [];
