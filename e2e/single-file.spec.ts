import { strToU8, zipSync } from 'fflate';
import { createHash } from 'node:crypto';
import { pathToFileURL } from 'node:url';
import { savedReport } from './support/downloads';
import { semicolonLog } from './support/logs';
import { expect, test } from './support/viewer';

test('the single file that the site offers works from disk, alone and offline', async ({
  viewer,
  page,
  context,
}) => {
  const path = test.info().outputPath('logloom.html');
  const downloading = page.waitForEvent('download');
  await page.getByRole('link', { name: 'Offline copy' }).click();
  await (await downloading).saveAs(path);

  await context.setOffline(true);
  await page.goto('about:blank');
  const requested: string[] = [];
  const complaints: string[] = [];
  page.on('request', (request) => requested.push(request.url()));
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  const url = pathToFileURL(path).href;
  await page.goto(url);

  for (const sample of await page.locator('.samples strong').allTextContents()) {
    await viewer.choose('Open', sample);
    await viewer.idle();
  }
  await expect(viewer.rows.nth(10)).toBeVisible();
  await viewer.open({ 'bundle.zip': zipSync({ 'app.log': strToU8(semicolonLog(20)) }) });
  await viewer.setFilter('file:app.log "message 7"');
  await viewer.expectRecords(1);
  // The digest comes from WebAssembly.
  expect(await savedReport(viewer)).toContain(createHash('sha256').update(semicolonLog(20)).digest('hex'));

  // The sample incident has lost records on purpose.
  await expect(page.getByRole('alert').filter({ hasNotText: 'records are missing' })).toHaveCount(0);
  expect(complaints).toEqual([]);
  expect(requested.filter((address) => !/^(blob|data):/.test(address))).toEqual([url]);
});
