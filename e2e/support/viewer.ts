import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { hasRealFiles, NO_REAL_FILES, realFile } from '../../src/testing/shared-data';

export type Files = Record<string, string | Uint8Array>;

/** The page, driven as a user would. */
export class Viewer {
  readonly grid: Locator;
  readonly filter: Locator;
  readonly details: Locator;
  /** The rows on screen, without the header. */
  readonly rows: Locator;

  constructor(readonly page: Page) {
    this.grid = page.getByRole('grid', { name: 'Records' });
    this.filter = page.getByRole('searchbox', { name: 'Filter' });
    this.details = page.getByRole('region', { name: 'Details' });
    this.rows = this.grid.locator('[role=row]:has([role=gridcell])');
  }

  /** Opens files given by name and content, or by path. */
  async open(files: Files | string[]) {
    const payload = Array.isArray(files)
      ? files
      : Object.entries(files).map(([name, content]) => ({
          name,
          mimeType: 'application/octet-stream',
          buffer: Buffer.from(content),
        }));
    await this.page.locator('input[type=file]').setInputFiles(payload);
    await this.idle();
  }

  /** Opens real files, such as `evtx/security.evtx`, or skips the test where they are absent. */
  async openReal(...names: string[]) {
    base.skip(!hasRealFiles, NO_REAL_FILES);
    await this.open(names.map((name) => realFile(name)));
  }

  async idle() {
    await expect(this.page.locator('main')).toHaveAttribute('aria-busy', 'false', { timeout: 60_000 });
  }

  async setFilter(text: string) {
    await this.filter.fill(text);
    await this.filter.press('Enter');
    await this.idle();
  }

  async expectRecords(count: number) {
    await expect(this.grid).toHaveAttribute('aria-rowcount', String(count + 1));
  }

  /** The cells of one column, by field name. */
  cells(name: string) {
    return this.grid.locator(`[data-column="${name}"]`);
  }

  get selectedRow() {
    return this.grid.getByRole('row', { selected: true });
  }

  async choose(menu: string | RegExp, item: string | RegExp) {
    await this.page.getByRole('button', { name: menu, exact: true }).click();
    await this.page.locator('[role^=menuitem]').filter({ hasText: item }).first().click();
  }
}

/** Starts on the empty page, and fails a test during which the page throws. */
export const test = base.extend<{ viewer: Viewer }>({
  viewer: async ({ page }, use) => {
    const errors: Error[] = [];
    page.on('pageerror', (error) => errors.push(error));
    await page.goto('./');
    await use(new Viewer(page));
    expect(errors).toEqual([]);
  },
});

export { expect };
