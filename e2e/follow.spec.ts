import type { Page } from '@playwright/test';
import { entries, entry } from './support/logs';
import { expect, test, type Viewer } from './support/viewer';

/** A real file handle, in the origin's private file system, stands in for one from the picker. */
function write(page: Page, text: string, how: 'append' | 'replace' = 'append') {
  return page.evaluate(
    async ({ text, how }) => {
      const handle = await (
        await navigator.storage.getDirectory()
      ).getFileHandle('live.log', { create: true });
      const position = how === 'append' ? (await handle.getFile()).size : 0;
      const stream = await handle.createWritable({ keepExistingData: how === 'append' });
      await stream.write({ type: 'write', position, data: text });
      await stream.close();
      Object.assign(window, { showOpenFilePicker: async () => [handle] });
    },
    { text, how },
  );
}

async function follow(viewer: Viewer, count: number) {
  await write(viewer.page, entries(0, count));
  await viewer.choose('Open', 'Follow a growing file');
  await viewer.expectRecords(count);
  await expect(viewer.page.getByRole('button', { name: 'Following', exact: true })).toBeVisible();
}

test('new rows arrive, a half-written one waits, and scrolling up pauses', async ({ viewer, page }) => {
  await follow(viewer, 100);
  await write(page, entry(100) + entry(101).slice(0, 70));
  await expect(page.getByRole('button', { name: /waiting for the rest of a line/ })).toBeVisible();
  await expect(viewer.cells('message').last()).toHaveText('message 100');
  await write(page, entry(101).slice(70));
  await expect(viewer.cells('message').last()).toHaveText('message 101');

  await viewer.grid.press('Home');
  await write(page, entries(102, 107));
  await viewer.expectRecords(107);
  await expect(viewer.cells('message').first()).toHaveText('message 0');
  await page.getByRole('button', { name: '5 new rows' }).click();
  await expect(viewer.cells('message').last()).toHaveText('message 106');

  await write(page, entries(500, 503), 'replace');
  await viewer.expectRecords(3);
  await expect(page.getByRole('alert').first()).toContainText('truncated');
});

test('the filter and the alarm rules keep working', async ({ viewer, page }) => {
  const failure = (n: number) =>
    `2026-03-02T10:00:${10 + n}Z gate sshd[7]: Failed password for operator from 192.0.2.9 port 50${n} ssh2\n`;
  const routine = (n: number) => `2026-03-02T10:00:0${n}Z gate cron[3]: job ${n} done\n`;
  const lines = (make: typeof failure, count: number) =>
    Array.from({ length: count }, (_, n) => make(n)).join('');
  await write(page, lines(routine, 8));
  await viewer.choose('Open', 'Follow a growing file');
  await viewer.setFilter('password');
  await viewer.expectRecords(0);
  await write(page, lines(failure, 12));
  await viewer.expectRecords(12);
  await page.getByRole('tab', { name: /Findings/ }).click();
  await expect(page.getByRole('tabpanel')).toContainText(/failed logons/i);
});

test('the cap warns, halts and wraps', async ({ viewer, page }) => {
  const setCap = async (whenFull: string) => {
    await page.getByRole('button', { name: /^Following/ }).click();
    await page.getByLabel('Cap, in records').fill('50');
    await page.getByLabel('At the cap').last().selectOption(whenFull);
    await page.getByRole('button', { name: 'Apply' }).click();
  };
  await follow(viewer, 41);
  await setCap('halt');
  await expect(page.getByText('has filled 80 % of its cap')).toBeVisible();
  await write(page, entries(41, 70));
  await expect(page.getByRole('alert')).toContainText('Following has halted');
  await expect(viewer.cells('message').last()).toHaveText('message 49');
  await setCap('wrap');
  await expect(viewer.cells('message').last()).toHaveText('message 69');
  await viewer.expectRecords(50);
});

test('a browser that cannot follow says why', async ({ viewer, page }) => {
  await page.evaluate(() => Object.assign(window, { showOpenFilePicker: undefined }));
  await viewer.choose('Open', 'Follow a growing file');
  await expect(page.getByRole('alert')).toContainText('File System Access');
});
