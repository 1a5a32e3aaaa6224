import { MAX_FILES, MAX_UNPACKED_BYTES } from '../../model/limits';
import type { Problem } from '../../model/problem';
import type { SourceRef, Storage } from '../byte-source';

/** What all levels of one archive share. */
export interface Unpacking {
  storage: Storage;
  password?: string;
  signal: AbortSignal;
  filesLeft: number;
  bytesLeft: number;
}

export interface Extracted {
  source: SourceRef;
  /** The first `HEAD_BYTES`, which spare a read to see whether this is an archive too. */
  head: Uint8Array;
  problems: Problem[];
}

export const HEAD_BYTES = 512;

/** From 0 to 1. */
export type ReportProgress = (done: number) => void;

export type Member = { path: string; size: number } & (
  | { modified: number | undefined; extract(onProgress: ReportProgress): Promise<Extracted | 'locked'> }
  | { skip: string; failed: boolean }
);

export interface Listing {
  members: Member[];
  /** Damage that belongs to no member. */
  problems: Problem[];
}

/** An archive passes a limit, or would if it were unpacked. */
export class LimitError extends Error {
  override name = 'LimitError';
}

export const TOO_MANY_FILES = `It holds more files than the limit of ${MAX_FILES.toLocaleString('en')}.`;
export const TOO_MANY_BYTES = `It unpacks to more than the limit of ${MAX_UNPACKED_BYTES / 1024 ** 3} GB.`;

/** Leaves room for a resource fork beside every file. */
export const MAX_MEMBERS = 2 * MAX_FILES;

export function cutOffProblem(size: number, fullSize?: number): Problem {
  const lost = fullSize ? `${(fullSize - size).toLocaleString('en')} bytes are` : 'the rest is';
  return { kind: 'truncated', message: `The archive is cut off here, and ${lost} missing.`, offset: size };
}

export const CHECKSUM_PROBLEM: Problem = {
  kind: 'checksum',
  message: 'The unpacked data fails its checksum, so some of it may be wrong.',
};
