import { readFileSync } from 'node:fs';
import type { Viewer } from './viewer';

/** The text of the file that `start` makes the page save. */
export async function savedText({ page }: Viewer, start: () => Promise<void>): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent('download'), start()]);
  return readFileSync(await download.path(), 'utf8');
}

export function savedReport(viewer: Viewer): Promise<string> {
  return savedText(viewer, async () => {
    await viewer.choose('Export', 'Report');
    await viewer.page.getByRole('button', { name: 'Save report' }).click();
  });
}
