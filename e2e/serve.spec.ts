import { once } from 'node:events';
import { appendFileSync, renameSync } from 'node:fs';
import { get, type IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect } from '@playwright/test';
import { type Logloom, test } from './support/command';
import { Viewer } from './support/viewer';

const entries = (from: number, count: number, word = 'tick') =>
  Array.from(
    { length: count },
    (_, at) =>
      `2026-03-01T10:00:${10 + from + at},000000+0000; INFO ; wp1; P2624; [Clock]; ${word} ${from + at};\n`,
  ).join('');

async function serve(logloom: Logloom, ...files: string[]) {
  const child = logloom.start(...files, '--no-open', '--port', '0');
  const [line] = await once(child.stdout, 'data');
  return { child, address: new URL(String(line).trim()) };
}

async function ask({ hostname, port }: URL, path: string, headers = {}) {
  const [response] = (await once(get({ hostname, port, path, headers }), 'response')) as IncomingMessage[];
  return { status: response.statusCode, body: await text(response) };
}

test('only the named files are served, by range, behind the token and to our own host', async ({
  logloom,
}) => {
  logloom.put({ 'app.log': 'abcdefgh', 'other.log': 'not named' });
  const { address } = await serve(logloom, 'app.log');
  const base = address.pathname;
  expect(address.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\da-f]{32}\/$/);
  expect(await ask(address, `${base}files/0`, { Range: 'bytes=2-4' })).toEqual({ status: 206, body: 'cde' });
  expect(await ask(address, `${base}files/0`, { Range: 'bytes=8-' })).toMatchObject({ status: 416 });
  expect(await ask(address, `${base}files/0`, { Host: 'logs.example' })).toMatchObject({ status: 403 });
  for (const path of [
    '/files',
    '/files/0',
    `/${'0'.repeat(32)}/files/0`,
    `${base}files/1`,
    `${base}other.log`,
    `${base}../package.json`,
  ]) {
    expect(await ask(address, path), path).toMatchObject({ status: 404 });
  }
});

test('the page loads the files, and follows growth and rotation', async ({ logloom, page }) => {
  logloom.put({ 'app.log': entries(0, 8) });
  const { address, child } = await serve(logloom, 'app.log');
  await page.goto(address.href);
  const viewer = new Viewer(page);
  await viewer.expectRecords(8);

  appendFileSync(logloom.path('app.log'), entries(8, 2));
  await viewer.expectRecords(10);
  await expect(viewer.cells('message').last()).toHaveText('tick 9');

  renameSync(logloom.path('app.log'), logloom.path('app.log.1'));
  logloom.put({ 'app.log': entries(20, 3, 'tock') });
  await viewer.expectRecords(3);
  await expect(page.getByRole('alert')).toContainText('rotated');

  child.kill();
  await expect(page.getByRole('alert').filter({ hasText: 'command has stopped' })).toBeVisible();
});
