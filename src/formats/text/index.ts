import type { Format } from '../format';
import { generalFormat } from './general/general-format';
import { LAYOUTS } from './layouts';
import { layoutFormat } from './layouts/layout-format';
import { plainFormat } from './plain/plain-format';

export const textFormats: Format[] = [...LAYOUTS.map(layoutFormat), generalFormat, plainFormat];
