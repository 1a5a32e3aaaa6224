import type { ScanPool } from '../scan/pool';

/** Starts a few items at a time, and gives each result to `take` in the order of the items. */
export async function inOrder<Item, Result>(
  pool: ScanPool,
  items: Iterable<Item>,
  start: (item: Item) => Promise<Result>,
  take: (item: Item, result: Result) => void | Promise<void>,
): Promise<void> {
  let taken: Promise<unknown> = Promise.resolve();
  await pool.forEach(items, async (item) => {
    await (taken = Promise.all([start(item), taken]).then(([result]) => take(item, result)));
  });
}
