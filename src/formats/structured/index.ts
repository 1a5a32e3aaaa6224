import type { Format } from '../format';
import { csvFormat } from './csv/csv';
import { jsonFormat } from './json/json';
import { jsonLinesFormat } from './json/json-lines';

export const structuredFormats: Format[] = [jsonLinesFormat, jsonFormat, csvFormat];
