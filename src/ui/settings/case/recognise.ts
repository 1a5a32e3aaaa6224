import type { InputFile } from '../../../io/byte-source';

export const CASE_SUFFIX = '.logloom.json';
export const MAX_CASE_BYTES = 32 * 1024 * 1024;
export const CASE_HEAD_BYTES = 256;
/** Among more files than this, only those named as JSON are looked into, since each look delays the rest. */
const FEW_FILES = 200;

/** By its first member, so that a damaged case file is still known for one. */
export function startsLikeCase(head: string): boolean {
  return /^\s*\{\s*"format"\s*:\s*"logloom-case"/.test(head);
}

async function caseContent({ source }: InputFile): Promise<Blob | undefined> {
  if (source.kind !== 'blob' || source.blob.size > MAX_CASE_BYTES) return undefined;
  // The engine reports a file that cannot be read.
  const head = await source.blob
    .slice(0, CASE_HEAD_BYTES)
    .text()
    .catch(() => '');
  return startsLikeCase(head) ? source.blob : undefined;
}

export async function findCaseFiles(inputs: InputFile[]): Promise<Map<InputFile, Blob>> {
  const candidates = inputs.length > FEW_FILES ? inputs.filter(({ name }) => /\.json$/i.test(name)) : inputs;
  const contents = await Promise.all(candidates.map(caseContent));
  return new Map(contents.flatMap((content, at) => (content ? [[candidates[at], content]] : [])));
}
