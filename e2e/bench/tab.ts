import { type Browser, chromium, type Page } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { CHROMIUM_ARGS, findChromium } from '../support/browsers';

/** A page in a browser of its own, so that one measurement's memory and warm code never help the next. */
export class Tab {
  private constructor(
    private readonly browser: Browser,
    readonly page: Page,
  ) {}

  static async with<Result>(url: string, work: (tab: Tab) => Promise<Result>): Promise<Result> {
    const browser = await chromium.launch({
      executablePath: findChromium(),
      args: [...CHROMIUM_ARGS, '--js-flags=--expose-gc'],
    });
    try {
      const page = await browser.newPage({
        viewport: { width: 1440, height: 900 },
        timezoneId: 'UTC',
        serviceWorkers: 'block',
      });
      page.setDefaultTimeout(600_000);
      // tsx wraps named functions in a helper, which the page lacks.
      await page.addInitScript('globalThis.__name = (value) => value');
      await page.goto(url);
      return await work(new Tab(browser, page));
    } finally {
      await browser.close();
    }
  }

  get version() {
    return this.browser.version();
  }

  /** The resident memory, in MB, of the process that runs the page and its workers. */
  private async residentMegabytes(): Promise<number> {
    const ids = await this.rendererIds();
    const kibibytes = execFileSync('ps', ['-o', 'rss=', '-p', ids.join()], { encoding: 'utf8' })
      .trim()
      .split(/\s+/);
    return (Math.max(...kibibytes.map(Number)) * 1024) / 1e6;
  }

  /** Waits for background work, such as the rules, to end and to let go of its buffers. */
  async untilQuiet(): Promise<void> {
    const cpuSeconds = async () => (await this.renderers()).reduce((sum, { cpuTime }) => sum + cpuTime, 0);
    for (let before = -Infinity, now = await cpuSeconds(); now - before > 0.1; now = await cpuSeconds()) {
      before = now;
      await this.page.waitForTimeout(1200);
    }
  }

  /** Resident memory once garbage is collected and the browser has had time to give it back to the system. */
  async heldMegabytes(settleMillis = 10_000): Promise<number> {
    await this.untilQuiet();
    for (const pause of [settleMillis, 500]) {
      for (const worker of this.page.workers()) await worker.evaluate('gc()').catch(() => undefined);
      await this.page.evaluate('gc()');
      await this.page.waitForTimeout(pause);
    }
    return this.residentMegabytes();
  }

  /** The most that the page's process has ever held, in MB. Linux only. */
  async peakMegabytes(): Promise<number> {
    const peaks = (await this.rendererIds()).map((id) => {
      const path = `/proc/${id}/status`;
      return existsSync(path) ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(path, 'utf8'))?.[1]) : NaN;
    });
    return (Math.max(...peaks) * 1024) / 1e6;
  }

  private async rendererIds(): Promise<number[]> {
    return (await this.renderers()).map(({ id }) => id);
  }

  private async renderers() {
    const session = await this.browser.newBrowserCDPSession();
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    await session.detach();
    return processInfo.filter(({ type }) => type === 'renderer');
  }
}
