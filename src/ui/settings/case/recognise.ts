import type { InputFile } from '../../../io/byte-source';

export const CASE_SUFFIX = '.logloom.json';
export const MAX_CASE_BYTES = 32 * 1024 * 1024;
const HEAD_BYTES = 256;
/** Among more files than this, only those named as JSON are looked into, since each look delays the rest. */
const FEW_FILES = 20;

/** A browser numbers a second download, as in `app.logloom (1).json`. */
export function isNamedAsCase(name: string): boolean {
  return /\.logloom ?(\(\d+\))?\.json$/i.test(name);
}

/** By its name or its first member, so that a damaged case file is still known for one. */
async function caseContent({ name, source }: InputFile): Promise<Blob | undefined> {
  if (source.kind !== 'blob') return undefined;
  if (isNamedAsCase(name)) return source.blob;
  if (source.blob.size > MAX_CASE_BYTES) return undefined;
  // The engine reports a file that cannot be read.
  const head = await source.blob
    .slice(0, HEAD_BYTES)
    .text()
    .catch(() => '');
  return /^\s*\{\s*"format"\s*:\s*"logloom-case"/.test(head) ? source.blob : undefined;
}

export async function findCaseFiles(inputs: InputFile[]): Promise<Map<InputFile, Blob>> {
  const candidates = inputs.length > FEW_FILES ? inputs.filter(({ name }) => /\.json$/i.test(name)) : inputs;
  const contents = await Promise.all(candidates.map(caseContent));
  return new Map(contents.flatMap((content, at) => (content ? [[candidates[at], content]] : [])));
}
