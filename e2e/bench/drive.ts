import type { Page } from '@playwright/test';
import type { Input } from './inputs';

export interface Timing {
  /** Seconds from the user's action to the first rows, the first picture of the timeline, and the end of all work. */
  firstRows: number;
  firstPicture: number;
  done: number;
  /** The longest task on the main thread meanwhile, in ms. Chromium reports only those over 50. */
  longestTask: number;
  records: number;
}

/** Times, inside the page, from an event to the moment when the page is no longer busy. */
async function timed(page: Page, event: string, act: () => Promise<unknown>): Promise<Timing> {
  const watch = await page.evaluateHandle((event) => {
    const timing = { firstRows: NaN, firstPicture: NaN, done: NaN, longestTask: 0, records: 0 };
    const result = new Promise<typeof timing>((resolve, reject) => {
      const status = () => document.querySelector('.record-count')?.textContent;
      setTimeout(() => reject(new Error(`The page is still busy: ${status()}`)), 100_000);
      const begin = () => {
        const start = performance.now();
        const secondsTo = (time = performance.now()) => (time - start) / 1000;
        const rowCount = () => document.querySelector('[role=grid]')?.getAttribute('aria-rowcount');
        const countBefore = rowCount();
        const entries = new PerformanceObserver((list) => {
          for (const { name, entryType, startTime, duration } of list.getEntries()) {
            if (entryType === 'longtask') timing.longestTask = Math.max(timing.longestTask, duration);
            else if (name === 'timeline-frame' && Number.isNaN(timing.firstPicture))
              timing.firstPicture = secondsTo(startTime + duration);
          }
        });
        entries.observe({ entryTypes: ['longtask', 'measure'] });
        let wasBusy = false;
        const changes = new MutationObserver(() => {
          const hasRows = rowCount() !== countBefore && document.querySelector('[role=gridcell]');
          if (hasRows && Number.isNaN(timing.firstRows)) timing.firstRows = secondsTo();
          const isBusy = document.querySelector('main')?.ariaBusy === 'true';
          wasBusy ||= isBusy;
          if (isBusy || !wasBusy) return;
          Object.assign(timing, { done: secondsTo(), records: Number(rowCount()) - 1 });
          changes.disconnect();
          setTimeout(() => resolve(timing), 300);
        });
        changes.observe(document.body, { subtree: true, childList: true, attributes: true });
      };
      window.addEventListener(event, begin, { capture: true, once: true });
    });
    return { result };
  }, event);
  await act();
  return watch.evaluate(({ result }) => result);
}

export async function open(page: Page, input: Input): Promise<Timing> {
  // A person takes longer than this to choose a file, and the page loads its parts meanwhile.
  await page.waitForTimeout(1000);
  const timing = await timed(page, 'change', () =>
    page.locator('input[type=file]').setInputFiles(input.paths),
  );
  if (timing.records !== input.records)
    throw new Error(`${input.paths[0]}: ${timing.records} records, not ${input.records}`);
  return timing;
}

/** `panelsDone` is when facets and timeline have caught up too: the last change to the page before it goes quiet. */
export async function filter(page: Page, text: string): Promise<Timing & { panelsDone: number }> {
  const box = page.getByRole('searchbox', { name: 'Filter' });
  await page.waitForTimeout(1000);
  const last = await page.evaluateHandle(() => {
    const times = { start: 0, change: 0 };
    const note = () => void (times.change = performance.now());
    window.addEventListener('input', () => (times.start = performance.now()), { capture: true, once: true });
    const facets = document.querySelector('[role=tabpanel]') ?? document.body;
    new MutationObserver(note).observe(facets, { subtree: true, childList: true, characterData: true });
    new PerformanceObserver(note).observe({ entryTypes: ['measure'] });
    return times;
  });
  const timing = await timed(page, 'input', () =>
    // In one task, since a round trip to the driver between typing and Enter would be timed too.
    box.evaluate((input, text) => {
      input.focus();
      (input as HTMLInputElement).select();
      document.execCommand(text ? 'insertText' : 'delete', false, text);
      input.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true }));
    }, text),
  );
  await page.waitForTimeout(700);
  const panelsDone = await last.evaluate(({ start, change }) => (change - start) / 1000);
  return { ...timing, panelsDone: Math.max(panelsDone, timing.done) };
}

/** Scrolls by wheel, keys and scroll bar. Returns the longest task over 50 ms, or 0. */
export async function scrollAround(page: Page): Promise<number> {
  const tasks = await page.evaluateHandle(() => {
    const durations = [0];
    new PerformanceObserver((list) =>
      durations.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: 'longtask' });
    return durations;
  });
  const grid = page.getByRole('grid', { name: 'Records' });
  await grid.hover();
  for (let step = 0; step < 40; step++) await page.mouse.wheel(0, 400);
  for (const key of ['End', 'PageUp', 'PageUp', 'Home', 'PageDown']) await grid.press(key, { delay: 100 });
  for (let step = 1; step <= 20; step++) {
    await grid.evaluate((element, share) => (element.scrollTop = share * element.scrollHeight), step / 21);
    await page.waitForTimeout(50);
  }
  return Math.max(...(await tasks.jsonValue()));
}

/** Zooms in, pans and zooms out. Returns the durations, in ms, of the frames and of the waits for detail. */
export async function panAndZoom(page: Page): Promise<{ frames: number[]; details: number[] }> {
  await page.locator('[aria-label=Lanes] canvas[aria-busy=false]').waitFor();
  await page.locator('[aria-label=Timeline][aria-busy=false]').waitFor();
  const durations = await page.evaluateHandle(() => {
    const lists = { frames: [] as number[], details: [] as number[] };
    new PerformanceObserver((list) => {
      for (const { name, duration } of list.getEntries()) {
        if (name === 'timeline-frame') lists.frames.push(duration);
        if (name === 'timeline-detail') lists.details.push(duration);
      }
    }).observe({ type: 'measure' });
    return lists;
  });
  await page.getByRole('application', { name: 'Lanes' }).hover();
  for (const key of 'wwwddwwwaawwwddwwwwaasssssssssssss') {
    await page.keyboard.press(key, { delay: 120 });
    await page.waitForTimeout(80);
  }
  return durations.jsonValue();
}
