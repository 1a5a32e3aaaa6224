import { type Fields, fieldText } from '../../../model/record';
import { SUMMARIES, summaryOf } from './catalogue';
import { CODE_TABLES } from './codes';
import { codeTableOf, explainCode, messageCodesOf } from './explain';
import { fillSentence, shownValue, UNKNOWN, withMeaning } from './sentence';

const NO_DATA = 'The event carries no data';
const MAX_LIST_LENGTH = 2000;

/** `Name: value; Name: value`, for an event that has no summary. */
function listData(provider: string, data: Fields): string {
  let list = '';
  for (const [name, raw] of data) {
    const value = shownValue(fieldText(raw));
    if (value === '' || (name === 'Binary' && list !== '')) continue;
    if (list.length > MAX_LIST_LENGTH) return `${list}; …`;
    const leafName = shownValue(name.slice(name.lastIndexOf('.') + 1));
    const label = /^(Data\d+)?$/.test(leafName) ? '' : `${leafName}: `;
    const shown = withMeaning(name, value, () => explainCode(provider, undefined, '', value));
    list += `${list && '; '}${label}${shown}`;
  }
  return list || NO_DATA;
}

/** One line that says what happened: our summary of the event if there is one, and otherwise its data. */
export function describeEvent(provider: string, eventId: number | undefined, data: Fields): string {
  const summary = summaryOf(provider, eventId);
  if (!summary) return listData(provider, data);
  return fillSentence(summary, data, (name, value) => explainCode(provider, eventId, name, value));
}

/** What `describeEvent` can add to the values of one kind of event, apart from what `%%` codes mean. */
export interface Wording {
  sentence: string;
  /** Whether the names of fields appear. */
  showsNames: boolean;
  /** The fields whose codes are explained, and everything that those can mean. */
  codedFields: string[];
  meanings: string;
}

export function wordingOf(provider: string, eventId: number | undefined): Wording {
  const pieces = summaryOf(provider, eventId)?.flatMap((clause) => clause.pieces);
  if (!pieces) return { sentence: NO_DATA, showsNames: true, codedFields: [], meanings: '' };
  const names = pieces.filter((piece) => typeof piece !== 'string').flat();
  const codedFields = names.filter((name) => codeTableOf(provider, eventId, name));
  return {
    sentence: [UNKNOWN, ...pieces.filter((piece) => typeof piece === 'string')].join(' '),
    showsNames: false,
    codedFields,
    meanings: codedFields
      .flatMap((name) => Object.values(codeTableOf(provider, eventId, name) ?? {}))
      .join(' '),
  };
}

/** Every word that the message of any event can have without the event having it. */
export function allWording(): string {
  const patterns = Object.values(SUMMARIES).flatMap((byId) => Object.values(byId));
  const meanings = CODE_TABLES.flatMap((table) => Object.values(table));
  return [NO_DATA, UNKNOWN, ...patterns.map((pattern) => pattern.replace(/\{.*?\}/g, ' ')), ...meanings].join(
    ' ',
  );
}

/** What the `%%` codes in a text can mean, whatever the provider. */
export function messageCodeWording(text: string): string {
  return messageCodesOf(text).join(' ');
}
