import type { ReactNode } from 'react';

/** Text with some stretches marked. They are [start, end), in order and apart. */
export function MarkedText({ text, marks = [] }: { text: string; marks?: [number, number][] }): ReactNode {
  if (marks.length === 0) return text;
  const parts = marks.flatMap(([start, end], at) => [
    text.slice(marks[at - 1]?.[1] ?? 0, start),
    <mark key={start}>{text.slice(start, end)}</mark>,
  ]);
  return [...parts, text.slice(marks[marks.length - 1][1])];
}
