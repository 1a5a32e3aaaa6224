import type { Format } from '../format';
import { evtxFormat } from './evtx/format';

export const windowsFormats: Format[] = [evtxFormat];
