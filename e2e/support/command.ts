import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { test as base } from '@playwright/test';
import type { Files } from './viewer';

const PROGRAM = fileURLToPath(new URL('../../bin/logloom.js', import.meta.url));

/** The built command, run in a folder of its own. */
export class Logloom {
  private readonly children: ChildProcessWithoutNullStreams[] = [];

  constructor(readonly folder: string) {
    mkdirSync(this.path('temporary'), { recursive: true });
  }

  path(name: string) {
    return join(this.folder, name);
  }

  put(files: Files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
  }

  start(...args: string[]) {
    const env = { ...process.env, TZ: 'UTC', TMPDIR: this.path('temporary') };
    const child = spawn(process.execPath, [PROGRAM, ...args], { cwd: this.folder, env });
    this.children.push(child);
    return child;
  }

  async run(args: string[], input: string | Uint8Array = '') {
    const child = this.start(...args);
    child.stdin.on('error', () => undefined).end(input);
    const [out, err, [code]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, 'exit'),
    ]);
    const json = () => out.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : []));
    return { code, out, err, json };
  }

  stopAll() {
    for (const child of this.children) child.kill();
  }
}

export const test = base.extend<{ logloom: Logloom }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  logloom: async ({}, use, info) => {
    const logloom = new Logloom(info.outputPath());
    await use(logloom);
    logloom.stopAll();
  },
});
