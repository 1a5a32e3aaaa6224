import type { Page } from '@playwright/test';
import { expect, test } from './support/viewer';

const WEB = '2026-03-01 10:00:00 INFO request sent\n2026-03-01 10:00:20 INFO reply received\n';
const DB = '2026-03-01 11:00:07 INFO request received\n2026-03-01 11:00:17 INFO reply sent\n';

async function openClock(page: Page, name: string) {
  await page.getByRole('button', { name: `Open ${name} as…` }).click();
  await page.getByRole('tab', { name: 'Clock' }).click();
}

test('gives files a zone and an offset, and shows them in another zone', async ({ viewer, page }) => {
  await viewer.open({ 'web.log': WEB, 'db.log': DB });
  await openClock(page, 'db.log');
  await page.getByLabel('Zone', { exact: true }).fill('europe/berlin');
  await page.getByLabel('Offset').fill('a while');
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect(page.getByRole('dialog')).toContainText('Type a length of time');
  await page.getByLabel('Offset').fill('-2s');
  await page.getByLabel('Offset').press('Enter');
  await expect(viewer.rows).toContainText(['10:00:00', '10:00:05', '10:00:15', '10:00:20']);

  await openClock(page, 'web.log');
  await page.getByLabel('Zone', { exact: true }).fill('utc+2');
  await page.getByLabel('Change all 2 text logs').check();
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect(viewer.rows).toContainText(['08:00:00', '08:00:20', '09:00:05', '09:00:15']);

  await page.getByRole('button', { name: 'Time zone: UTC' }).click();
  await page.getByRole('textbox', { name: 'Find a zone' }).fill('kolk');
  await page.getByRole('option', { name: 'Asia/Kolkata' }).click();
  await expect(viewer.rows.first()).toContainText('13:30:00');
  await expect(page.getByRole('button', { name: 'Time zone: Asia/Kolkata' })).toBeVisible();
});

test('aligns two files by a record in each, and undoes it', async ({ viewer, page }) => {
  await viewer.open({ 'web.log': WEB, 'db.log': DB });
  await viewer.rows.filter({ hasText: 'request sent' }).click();
  await page.keyboard.press('m');
  await viewer.rows.filter({ hasText: 'request received' }).click();
  await page.getByRole('button', { name: 'Align with the marked row' }).click();
  await expect(page.getByText('Aligned: db.log moves by -1h 7s.')).toBeVisible();
  await expect(viewer.rows).toContainText(['10:00:00', '10:00:00', '10:00:10', '10:00:20']);
  await page.getByRole('button', { name: 'Undo', exact: true }).click();
  await expect(viewer.rows.last()).toContainText('11:00:17');
});

test('lines a trace up with a log by its start time, and goes to a time', async ({ viewer, page }) => {
  await viewer.choose('Open', /trace/i);
  await viewer.open({ 'web.log': WEB });
  await page.getByText('Needs a start time').click();
  await page.getByRole('tab', { name: 'Clock' }).click();
  await page.getByLabel('Start time').fill('2026-03-01 10:00:05');
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect(viewer.rows).toContainText(['10:00:00', '10:00:05']);

  await viewer.rows.first().click();
  await page.keyboard.press('g');
  await page.getByLabel('Go to', { exact: true }).fill('soon');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toContainText('That is not a time.');
  await page.getByLabel('Go to', { exact: true }).fill('10:00:19');
  await page.keyboard.press('Enter');
  await expect(viewer.selectedRow).toContainText('10:00:20');
});
