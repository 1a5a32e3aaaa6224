import type { Format } from '../format';

export const windowsFormats: Format[] = [];
