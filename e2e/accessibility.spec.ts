import { expectAccessible } from './support/accessibility';
import { expect, test } from './support/viewer';

for (const colorScheme of ['light', 'dark'] as const) {
  test(`the ${colorScheme} theme has no serious finding, and fits 1024 px`, async ({ viewer, page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width: 1024, height: 700 });
    await expectAccessible(page);

    await page.getByRole('button', { name: /An incident/ }).click();
    await viewer.idle();
    await viewer.setFilter('severity>=warn or call');
    await viewer.grid.press('e');
    await expect(viewer.details).toContainText('Original');
    await expect(page.getByRole('region', { name: 'Facets' })).toContainText('error');
    await expectAccessible(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(1024);

    for (const [tab, text] of [
      ['Findings', 'Service crash'],
      ['Patterns', '<*>'],
    ]) {
      await page.getByRole('tab', { name: tab }).click();
      await expect(page.getByRole('tabpanel')).toContainText(text);
      await expectAccessible(page, '.sidebar');
    }
  });
}
