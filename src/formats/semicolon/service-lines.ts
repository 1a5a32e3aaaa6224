import type { Fact } from '../format';

const SETTING = /\b([A-Z][A-Z_]{2,})=(\S*)/g;
const LOGGER_SETTINGS = /\b(SECTION|MAXLOGSIZE|MAXTOTALSIZE|DAYSTOKEEPLOGFILE)=/;
const PATH_START = /[A-Za-z]:[\\/]|\\\\|\/\S/;
const NAMED_VALUE = /(?:^|\s)([A-Za-z][\w -]{0,40}?):(\S+)/g;
/** Service lines are short. Anything longer is an ordinary message. */
const MAX_LENGTH = 2000;

/** What the logger's opening line says: the file's original path, and its settings. */
export function loggerFacts(message: string): Fact[] {
  const hasSettings = LOGGER_SETTINGS.test(message);
  if (message.length > MAX_LENGTH || !(hasSettings || /^opened\b.*\bfile\b/i.test(message))) return [];
  const settings = [...message.matchAll(SETTING)];
  const opening = message.slice(0, settings[0]?.index).trim();
  const pathStart = opening.search(PATH_START);
  return [
    ...(pathStart < 0 ? [] : [{ name: 'Original path', value: opening.slice(pathStart) }]),
    ...settings.map(([, name, value]) => ({ name, value })),
  ];
}

/** What the application says of itself, as `Name:value` pairs. */
export function applicationFacts(message: string): Fact[] {
  if (message.length > MAX_LENGTH) return [];
  const facts = [...message.matchAll(NAMED_VALUE)].map(([, name, value]) => ({ name, value }));
  const describesItself = facts.some(({ name }) => /version|host|user|role/i.test(name));
  return facts.length >= 2 && describesItself ? facts : [];
}

export function closingFacts(message: string): Fact[] {
  const closes =
    message.length <= MAX_LENGTH &&
    /\bclos(e|ed|ing)\b/i.test(message) &&
    /\b(log|log ?file|file)\b/i.test(message);
  return closes ? [{ name: 'Closed by the logger', value: message }] : [];
}
