import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { findOnPath } from '../support/browsers';
import { FOLDER, type Input } from './inputs';
import { Tab } from './tab';

/** Runs `source` in workers on a bare page, hands each its share of the files, and adds up their answers. */
async function inWorkers(input: Input, source: string, workerCount: number) {
  return Tab.with('data:text/html,<input type=file multiple>', async ({ page }) => {
    await page.locator('input').setInputFiles(input.paths);
    return page.evaluate(
      async ({ source, workerCount }) => {
        const files = [...(document.querySelector('input')?.files ?? [])];
        const url = `data:text/javascript,${encodeURIComponent(source)}`;
        const workers = Array.from({ length: workerCount }, () => new Worker(url));
        await new Promise((resolve) => setTimeout(resolve, 1000));
        const start = performance.now();
        const answers = await Promise.all(
          workers.map((worker, at) => {
            const edge = (file: File, part: number) => Math.floor((file.size * part) / workerCount);
            worker.postMessage(files.map((file) => file.slice(edge(file, at), edge(file, at + 1))));
            return new Promise<number>((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
          }),
        );
        return { seconds: (performance.now() - start) / 1000, total: answers.reduce((a, b) => a + b) };
      },
      { source, workerCount },
    );
  });
}

const BARE_READ = `onmessage = async ({ data: blobs }) => {
  let buffer = new ArrayBuffer(4 * 1024 * 1024), total = 0;
  for (const blob of blobs) {
    const reader = blob.stream().getReader({ mode: 'byob' });
    for (let done = false; !done; ) {
      const result = await reader.read(new Uint8Array(buffer));
      buffer = result.value.buffer;
      total += result.value.length;
      done = result.done;
    }
  }
  postMessage(total);
};`;

/** The floor: seconds to read the bytes in two workers, and do nothing with them. */
export async function bareRead(input: Input): Promise<number> {
  const { seconds, total } = await inWorkers(input, BARE_READ, 2);
  if (total !== input.bytes) throw new Error(`The bare read got ${total} bytes, not ${input.bytes}.`);
  return seconds;
}

/** Seconds for Papa Parse to split the log into fields. It knows nothing of entries that span lines. */
export async function papaParse(input: Input): Promise<number> {
  const library = readFileSync(createRequire(import.meta.url).resolve('papaparse/papaparse.min.js'), 'utf8');
  const source = `${library}
    onmessage = ({ data: [blob] }) => {
      let rows = 0;
      Papa.parse(new File([blob], 'log'), { delimiter: ';', chunk: ({ data }) => void (rows += data.length), complete: () => postMessage(rows) });
    };`;
  const { seconds, total } = await inWorkers(input, source, 1);
  if (total < input.records) throw new Error(`Papa Parse found ${total} rows for ${input.records} records.`);
  return seconds;
}

const LNAV_SEMICOLON_FORMAT = {
  $schema: 'https://lnav.org/schemas/format-v1.schema.json',
  semicolon_log: {
    title: 'Semicolon log',
    regex: {
      entry: {
        pattern:
          '^(?<timestamp>\\d{4}-\\d\\d-\\d\\dT[\\d:]{8},\\d{6}[+-]\\d{4}); (?<level>\\w+); (?<host>[^;]*); (?<context>[^;]*); \\[(?<title>[^;]*)\\]; (?<body>.*)$',
      },
    },
    'timestamp-format': ['%Y-%m-%dT%H:%M:%S,%f%z'],
    sample: [{ line: '2026-03-02T10:00:00,000001+0100; INFO; wp1; T2100; [Link.poll]; up' }],
  },
};

/** Seconds for lnav to index a file; NaN if it is not installed. */
export function lnav(input: Input): number {
  if (!findOnPath('lnav')) return NaN;
  const home = join(FOLDER, 'lnav');
  mkdirSync(join(home, 'formats', 'bench'), { recursive: true });
  writeFileSync(join(home, 'formats', 'bench', 'semicolon.json'), JSON.stringify(LNAV_SEMICOLON_FORMAT));
  // Counting with SQL would parse every line a second time. The number of lines indexed costs nothing.
  const query = ';SELECT max(lines) AS lines, format FROM lnav_file';
  const start = performance.now();
  const { stdout, stderr } = spawnSync('lnav', ['-n', '-I', home, '-c', query, ...input.paths], {
    env: { ...process.env, HOME: home },
    encoding: 'utf8',
  });
  const seconds = (performance.now() - start) / 1000;
  const [, lines] = /(\d+)\s+\w+_log/.exec(stdout) ?? [];
  if (!(Number(lines) >= input.records))
    throw new Error(`lnav did not index ${input.paths[0]}: ${stdout}${stderr}`);
  return seconds;
}

/** Seconds for libevtx to read a file's events; NaN if it is not installed. */
export function evtxexport(input: Input): number {
  if (!findOnPath('evtxexport')) return NaN;
  const start = performance.now();
  const { stdout } = spawnSync('evtxexport', ['-f', 'xml', ...input.paths], {
    encoding: 'latin1',
    maxBuffer: 2 ** 29 - 100,
  });
  const seconds = (performance.now() - start) / 1000;
  const events = stdout.split('</Event>').length - 1;
  if (events !== input.records) throw new Error(`evtxexport found ${events} events, not ${input.records}.`);
  return seconds;
}
