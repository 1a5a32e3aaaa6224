import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { evtxBenchChunks } from '../../src/samples/evtx/bench';
import { jsonLines } from '../../src/samples/json-lines';
import { FORMAT_LINE, semicolonEntries } from '../../src/samples/semicolon';
import { generalLines, syslogLines } from '../../src/samples/text/text-lines';
import { slogBenchFile } from '../../src/samples/traces/bench-file';

export const FOLDER = process.env.LOGLOOM_BENCH_DIR ?? join(tmpdir(), 'logloom-bench');

export interface Input {
  paths: string[];
  bytes: number;
  records: number;
}

/** Yields a file's parts and returns its number of records. */
type Parts = Generator<string | Uint8Array, number>;

/** Inputs are seeded, so one that an earlier run left behind is used again. */
function generated(name: string, makeParts: () => Parts): Input {
  const path = join(FOLDER, name);
  if (!existsSync(`${path}.count`)) {
    mkdirSync(FOLDER, { recursive: true });
    const file = openSync(path, 'w');
    const parts = makeParts();
    let part = parts.next();
    for (; !part.done; part = parts.next()) writeSync(file, Buffer.from(part.value));
    closeSync(file);
    writeFileSync(`${path}.count`, String(part.value));
  }
  return {
    paths: [path],
    bytes: statSync(path).size,
    records: Number(readFileSync(`${path}.count`, 'utf8')),
  };
}

function* textOf(entries: Iterable<string>, megabytes: number, header = ''): Parts {
  let [text, bytes, records] = [header, 0, 0];
  for (const entry of entries) {
    text += entry.endsWith('\n') ? entry : `${entry}\n`;
    records++;
    if (text.length < 2 ** 16) continue;
    yield text;
    bytes += text.length;
    text = '';
    if (bytes >= megabytes * 1e6) break;
  }
  return records;
}

function* withUniqueNames(entries: Iterable<string>): Generator<string> {
  let serial = 0;
  for (const entry of entries) {
    const [time, severity, , context, , ...message] = entry.split('; ');
    yield [time, severity, `host${++serial}`, context, `[Job${serial}.run]`, ...message].join('; ');
  }
}

const semicolonText = (entries: Iterable<string>, megabytes: number) =>
  textOf(entries, megabytes, `${FORMAT_LINE}\n`);

export const inputs = {
  semicolon: (megabytes: number) =>
    generated(`semicolon-${megabytes}.log`, () => semicolonText(semicolonEntries(7), megabytes)),
  unique: (megabytes: number) =>
    generated(`unique-${megabytes}.log`, () =>
      semicolonText(withUniqueNames(semicolonEntries(7)), megabytes),
    ),
  syslog: (megabytes: number) =>
    generated(`syslog-${megabytes}.log`, () => textOf(syslogLines(7), megabytes)),
  general: (megabytes: number) =>
    generated(`general-${megabytes}.log`, () => textOf(generalLines(7), megabytes)),
  jsonl: (megabytes: number) => generated(`lines-${megabytes}.jsonl`, () => textOf(jsonLines(7), megabytes)),
  evtx: (megabytes: number) =>
    generated(`events-${megabytes}.evtx`, () => evtxBenchChunks(megabytes * 1e6, 7)),

  slog: (records: number, ranks: number) =>
    generated(`trace-${records}-${ranks}.slog`, function* () {
      yield* slogBenchFile(records, ranks, 7);
      return records;
    }),

  /** Files that cover the same hours, so that merging them interleaves their records. */
  many(megabytes: number, count: number): Input {
    const files = Array.from({ length: count }, (_, seed) =>
      generated(`part-${megabytes}-${seed}.log`, () =>
        semicolonText(semicolonEntries(seed, 4000 * count), megabytes / count),
      ),
    );
    const sum = (key: 'bytes' | 'records') => files.reduce((total, file) => total + file[key], 0);
    return { paths: files.flatMap(({ paths }) => paths), bytes: sum('bytes'), records: sum('records') };
  },
};
