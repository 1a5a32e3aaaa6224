import type { Format } from '../format';
import { slog1Format } from './slog1/slog1';

export const traceFormats: Format[] = [slog1Format];
