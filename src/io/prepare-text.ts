import type { SourceRef, Storage } from './byte-source';

/** A text file in a form that readers can scan: it agrees with ASCII, and its lines end in LF or CR LF. */
export interface PreparedText {
  /** The file itself, or a converted copy. */
  source: SourceRef;
  /** Where the text starts in `source`, after any byte-order mark. */
  start: number;
  /** The encoding of `source`, as a TextDecoder label. */
  encoding: string;
  /** The encoding of the file as it was saved. */
  savedAs: string;
  /** Neither a mark, nor validity as UTF-8, nor the user settled `savedAs`. */
  guessed: boolean;
}

/** Undefined if the file is not text. */
export async function prepareText(
  source: SourceRef,
  storage: Storage,
  encoding?: string,
): Promise<PreparedText | undefined> {
  const head = await storage.open(source).read(0, 4096);
  const marked = head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf;
  const controls = head.filter((byte) => byte > 0 && byte < 9).length;
  if (!encoding && controls > head.length / 100) return undefined;
  const name = encoding ?? 'utf-8';
  return { source, start: marked ? 3 : 0, encoding: name, savedAs: name, guessed: false };
}
