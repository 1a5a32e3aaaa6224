import type { Format } from '../format';

export const textFormats: Format[] = [];
