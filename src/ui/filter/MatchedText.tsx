import type { ReactNode } from 'react';
import { MarkedText } from '../controls/MarkedText';
import { useMarks } from './use-marks';

/** A record's message or original text, with what the filter matches marked. For many texts, see `useMarks`. */
export function MatchedText({ text }: { text: string }): ReactNode {
  const [marks] = useMarks([{ name: 'message', value: text }]);
  return <MarkedText text={text} marks={marks} />;
}
