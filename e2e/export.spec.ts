import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, test, Viewer } from './support/viewer';

const LOG = `2026-03-01T10:00:00,000000+0000; INFO ; gateway7; P2624; [Auth]; user operator logged in from 10.1.2.3;
2026-03-01T10:00:01,000000+0000; ERROR; gateway7; P2624; [Link]; <script>alert(1)</script> | link to 10.1.2.3 down;
2026-03-01T10:00:02,000000+0000; WARN ; relay2; P2624; [Link]; gateway7 is silent;
`;

async function downloaded(page: Page, start: () => Promise<void>) {
  const [download] = await Promise.all([page.waitForEvent('download'), start()]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'utf8') };
}

/** Picks the menu's items in turn; the last one saves. */
function exported(page: Page, ...items: RegExp[]) {
  return downloaded(page, async () => {
    await page.getByRole('button', { name: 'Export', exact: true }).click();
    for (const item of items) await page.locator('[role^=menuitem]').filter({ hasText: item }).click();
  });
}

test('exports the filtered, the selected and the bookmarked records', async ({ viewer, page }) => {
  const lines = LOG.split(/(?<=\n)/);
  await viewer.open({ 'app.log': LOG });
  await viewer.rows.first().click();
  await page.keyboard.press('b');
  await viewer.setFilter('severity>=warn');
  expect(await exported(page, /Original lines/)).toEqual({
    name: 'app-export.txt',
    text: lines[1] + lines[2],
  });
  await viewer.rows.last().click();
  expect((await exported(page, /Selected rows \(1\)/, /Original lines/)).text).toBe(lines[2]);
  const { text } = await exported(page, /Bookmarked records \(1\)/, /Redact/, /JSON Lines/);
  expect(JSON.parse(text)).toMatchObject({ host: 'host-1', message: 'user user-1 logged in from ip-1' });
  await expect(page.getByText(/This is best effort/)).toBeVisible();
});

test('copies rows as text and as Markdown', async ({ viewer, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await viewer.open({ 'app.log': LOG });
  await viewer.rows.nth(1).click();
  await page.keyboard.press('Shift+ArrowDown');
  await page.keyboard.press('Control+c');
  await expect
    .poll(clipboard)
    .toMatch(/^2026-03-01 10:00:01\.000000\+0000 {2}error {2}gateway7 .* down\n.* is silent\n$/);
  await viewer.rows.nth(1).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Copy as Markdown' }).click();
  await expect.poll(clipboard).toMatch(/^\| Time \| Severity .*\n\| --- /);
  expect(await clipboard()).toContain(String.raw`\</script\> \| link`);
});

test('the report stands alone, and hides names when asked', async ({ viewer, page, context }) => {
  await viewer.open({ 'gateway7.log': LOG });
  await viewer.setFilter(String.raw`/10\.1\.2\.3/ host=gateway7`);
  await viewer.rows.nth(1).click();
  await viewer.details.getByRole('textbox', { name: /note/i }).fill('Ask operator about gateway7');
  const report = (redact: boolean) =>
    downloaded(page, async () => {
      await viewer.choose('Export', 'Report');
      await page.getByRole('checkbox', { name: /Redact/ }).setChecked(redact);
      await page.getByRole('button', { name: 'Save report' }).click();
    });

  const reader = await context.newPage();
  await reader.setContent((await report(false)).text);
  const digest = createHash('sha256').update(LOG).digest('hex');
  for (const text of [
    digest,
    '<script>alert(1)</script>',
    'Ask operator about gateway7',
    'host=gateway7',
    '2 of 3',
  ]) {
    await expect(reader.locator('body')).toContainText(text);
  }
  await expect(reader.locator('script, link, [href], [src]:not([src^="data:"])')).toHaveCount(0);
  expect(
    await reader.getByRole('img').evaluate((image: HTMLImageElement) => image.naturalWidth),
  ).toBeGreaterThan(500);

  const { name, text } = await report(true);
  expect(name + text.replace(/src="data:[^"]*"/, '')).not.toMatch(/gateway7|operator|10\\?\.1\\?\.2/);
  expect(text).toContain('Ask user-1 about host-1');
  expect(text).toContain('best effort');
});

test('the single file exports from file://', async ({ page }) => {
  await page.goto(new URL('../dist/logloom.html', import.meta.url).href);
  await new Viewer(page).open({ 'app.log': LOG });
  const { text } = await exported(page, /CSV/);
  expect(text.split('\r\n').slice(0, 2)).toEqual([
    '\ufefffile,time,severity,host,source,context,message',
    'app.log,2026-03-01T10:00:00.000000Z,info,gateway7,Auth,P2624,user operator logged in from 10.1.2.3',
  ]);
});
