import type { Format } from '../format';
import { alogFormat } from './alog/alog';
import { clogFormat } from './clog/clog';
import { clog2Format } from './clog2/clog2';
import { slog1Format } from './slog1/slog1';
import { slog2Format } from './slog2/slog2';

export const traceFormats: Format[] = [slog2Format, clog2Format, slog1Format, clogFormat, alogFormat];
