import { type Fields, fieldText } from '../../../model/record';
import { summaryOf } from './catalogue';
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

/** All the text that `describeEvent` can add to an event's values, apart from what `%%` codes mean. */
export function wordingOf(
  provider: string,
  eventId: number | undefined,
): { text: string; showsNames: boolean } {
  const summary = summaryOf(provider, eventId);
  if (!summary) return { text: NO_DATA, showsNames: true };
  const texts = summary
    .flatMap(({ pieces }) => pieces)
    .flatMap((piece) =>
      typeof piece === 'string'
        ? piece
        : piece.flatMap((name) => Object.values(codeTableOf(provider, eventId, name) ?? {})),
    );
  return { text: [UNKNOWN, ...texts].join(' '), showsNames: false };
}

/** What the `%%` codes in a text can mean, whatever the provider. */
export function messageCodeWording(text: string): string {
  return messageCodesOf(text).join(' ');
}
