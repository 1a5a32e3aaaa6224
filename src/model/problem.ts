import { MAX_LISTED_PROBLEMS } from './limits';

/** Whether each kind of problem means that data is lost or may be wrong. */
const LOSES_DATA = {
  unreadable: true,
  damaged: true,
  checksum: true,
  truncated: true,
  unparsed: true,
  unpaired: true,
  limit: true,
  cancelled: true,
  gap: true,
  empty: false,
  repeat: false,
  backwards: false,
  wrapped: false,
  full: false,
  unclosed: false,
  rotated: false,
} as const;

export type ProblemKind = keyof typeof LOSES_DATA;

export interface Problem {
  kind: ProblemKind;
  /** The cause, as a sentence. The file's name and the place are added when it is shown. */
  message: string;
  /** The byte at which it is. */
  offset?: number;
  /** From 1, in text files. */
  line?: number;
  /** The position in the file, from 0, of the record at or nearest to it. */
  record?: number;
  /** How many problems this one stands for, if more than one. */
  count?: number;
}

export function losesData(problem: Problem): boolean {
  return LOSES_DATA[problem.kind];
}

/** `line 12`, `byte 4,096`, or nothing for a problem of the whole file. */
export function placeOf({ line, offset, record }: Problem): string | undefined {
  if (line !== undefined) return `line ${line.toLocaleString('en')}`;
  if (offset !== undefined) return `byte ${offset.toLocaleString('en')}`;
  return record === undefined ? undefined : `record ${(record + 1).toLocaleString('en')}`;
}

export function describeProblem(file: string, problem: Problem): string {
  const place = placeOf(problem);
  return `${file}${place ? `, ${place}` : ''}: ${problem.message}`;
}

/** Lists the first problems of each kind and counts the rest, so that a ruined file cannot fill memory. */
export class ProblemList {
  private listed: Problem[] = [];
  private readonly counts = new Map<ProblemKind, number>();
  private readonly rest = new Map<ProblemKind, Problem & { count: number }>();

  add(problem: Problem): void {
    const { kind, count = 1 } = problem;
    const before = this.counts.get(kind) ?? 0;
    this.counts.set(kind, before + 1);
    if (before < MAX_LISTED_PROBLEMS) {
      this.listed.push(problem);
      return;
    }
    const rest = this.rest.get(kind);
    if (rest) rest.count += count;
    else this.rest.set(kind, { ...problem, count });
  }

  /** Forgets the listed problems at or after an offset, because that part is read again. */
  dropFrom(offset: number): void {
    const isLater = (problem: Problem): boolean => (problem.offset ?? -1) >= offset;
    for (const { kind } of this.listed.filter(isLater))
      this.counts.set(kind, (this.counts.get(kind) ?? 1) - 1);
    this.listed = this.listed.filter((problem) => !isLater(problem));
  }

  toArray(): Problem[] {
    const summaries = [...this.rest.values()].map((problem) => ({
      ...problem,
      message: `${problem.count.toLocaleString('en')} more problems of this kind (${problem.kind}) follow from here.`,
    }));
    return [...this.listed, ...summaries];
  }
}

/** Thrown when nothing of a file can be read. The message gives the cause. */
export class UnreadableError extends Error {
  override name = 'UnreadableError';
}

/** How Chromium, Firefox and Safari word these two failures. */
const OUT_OF_MEMORY =
  /^(out of memory|allocation size overflow|array buffer allocation failed)|, out of memory\.$/i;
const PART_NOT_LOADED =
  /^((failed to fetch|error loading) dynamically imported module|importing a module script failed)/i;

export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  if (OUT_OF_MEMORY.test(message)) return 'Memory ran out. Close some files and try again.';
  if (PART_NOT_LOADED.test(message)) {
    return 'A part of Logloom could not be loaded. Check the connection and try again, or reload the page.';
  }
  return message;
}
