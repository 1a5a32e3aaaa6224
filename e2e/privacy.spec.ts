import type { Page } from '@playwright/test';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { savedReport, savedText } from './support/downloads';
import { entry, semicolonLog } from './support/logs';
import { expect, test } from './support/static-host';

const SECRET = 'quokka';

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('opening, searching and exporting request nothing but the app’s own files', async ({
    host,
    visit,
    page,
  }) => {
    const attempted: string[] = [];
    page.context().on('request', (request) => attempted.push(`${request.method()} ${request.url()}`));
    page.on('websocket', (socket) => attempted.push(socket.url()));
    const refused: string[] = [];
    page.on('console', (message) => message.type() === 'error' && refused.push(message.text()));

    const viewer = await visit();
    const bait = `${SECRET} <img src="${host.url}${SECRET}.png"> ${host.url}${SECRET}`;
    await viewer.open({ [`${SECRET}.log`]: semicolonLog(20) + entry(20, bait) });
    await viewer.setFilter(SECRET);
    await viewer.rows.first().click();
    await viewer.details.getByRole('textbox', { name: 'Note' }).fill(SECRET);
    expect(await savedText(viewer, () => viewer.choose('Export', 'JSON Lines'))).toContain(SECRET);
    expect(await savedReport(viewer)).toContain(SECRET);

    const own = ['', ...host.files.keys()];
    expect(host.requests.length).toBeGreaterThan(5);
    expect(
      host.requests.filter(({ method, path, body }) => method !== 'GET' || body || !own.includes(path)),
    ).toEqual([]);
    expect(JSON.stringify(host.requests)).not.toContain(SECRET);
    const expected = own.map((path) => `GET ${host.url}${path}`);
    expect(
      attempted.filter((request) => !expected.includes(request) && !/^GET (blob|data):/.test(request)),
    ).toEqual([]);
    expect(refused).toEqual([]);
    expect(page.url()).toBe(host.url);
  });
});

/** Whether the page, and each of its workers, can fetch from an address. */
async function whoReaches(page: Page, url: string) {
  await expect.poll(() => page.workers().length).toBeGreaterThanOrEqual(3);
  const attempt = `fetch('${url}', { mode: 'no-cors' }).then(() => true, () => false)`;
  return new Set(await Promise.all([page, ...page.workers()].map((scope) => scope.evaluate(attempt))));
}

test('the policy keeps the page and its workers from any other origin', async ({
  host,
  visit,
  page,
  baseURL,
}) => {
  await visit();
  expect(await whoReaches(page, host.url)).toEqual(new Set([true]));
  // The tests' other server, on another port.
  expect(await whoReaches(page, String(baseURL))).toEqual(new Set([false]));

  await page.goto(pathToFileURL(resolve('dist/logloom.html')).href);
  expect(await whoReaches(page, `${host.url}from-disk`)).toEqual(new Set([false]));
  expect(host.requests.map(({ path }) => path)).not.toContain('from-disk');
});
