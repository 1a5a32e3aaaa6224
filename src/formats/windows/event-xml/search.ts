import { foldCase } from '../../../model/fold-case';
import type { RecordDecoder } from '../../format';
import { createAsciiSearch, createDisguiseTest } from '../../lines/byte-search';
import { allWording } from '../summaries/describe';
import { WORD_BREAK } from '../summaries/sentence';

const AMPERSAND = 0x26;
/** Opens a comment or CDATA, either of which can split a word. */
const EXCLAMATION_MARK = 0x21;

/** A word that no summary uses must stand in the event's own text, unless that is written indirectly. */
export const createEventSearch: RecordDecoder['mayContain'] = (foldedText) => {
  const wording = foldCase(allWording());
  const [word] = foldedText
    .split(WORD_BREAK)
    .filter((candidate) => /^[!-~]+$/.test(candidate) && !wording.includes(candidate))
    .sort((a, b) => b.length - a.length);
  if (word === undefined) return undefined;
  const tests = [
    createAsciiSearch(word),
    createDisguiseTest(AMPERSAND),
    createDisguiseTest(EXCLAMATION_MARK),
  ];
  return ({ bytes, start }, offset, length) =>
    tests.some((test) => test(bytes, offset - start, offset - start + length));
};
