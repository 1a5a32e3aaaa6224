import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { type Command, Exit, UsageError } from '../command';
import { findFiles } from '../find-files';
import { print, tell } from '../output';
import { type OfferedFile, offer } from '../server/offered-file';

/** A browser keeps bookmarks and settings by port, so it should be the same each time. */
const USUAL_PORT = 5645;
const ANY_FREE_PORT = 0;

async function offerAll(paths: string[]): Promise<{ files: OfferedFile[]; isComplete: boolean }> {
  const files: OfferedFile[] = [];
  let isComplete = true;
  for (const [at, found] of findFiles(paths).entries()) {
    if (found.length === 0) tell(`${paths[at]}: The folder holds no files.`);
    const before = files.length;
    for (const file of found) {
      const offered = await offer(file);
      if (offered) files.push(offered);
    }
    isComplete &&= found.length === 0 || files.length > before;
  }
  return { files, isComplete };
}

export const serve: Command = {
  name: '',
  operands: '[FILE…]',
  summary: 'Open the viewer in a browser, with the files loaded and followed',
  options: [
    { name: 'no-open', help: 'Only print the address' },
    { name: 'port', value: 'N', help: `Default ${USUAL_PORT}, or any free one if that is taken` },
  ],
  async run(call) {
    const [first = ''] = call.paths;
    if (/^[a-z][a-z-]*$/i.test(first) && !existsSync(first))
      throw new UsageError(`“${first}” is neither a command nor a file.`);
    const port = call.wholeNumber('port', 0, 65_535);
    const { files, isComplete } = await offerAll(call.paths);
    if (files.length === 0 && !isComplete) return Exit.Unreadable;

    // The other commands start sooner without Node's HTTP.
    const { listen, openBrowser, readSite } = await import('../server');
    const token = randomBytes(16).toString('hex');
    const origin = await listen(
      { site: readSite(), token, files },
      port === undefined ? [USUAL_PORT, ANY_FREE_PORT] : [port],
    );
    const address = files.length > 0 ? `${origin}/${token}/` : `${origin}/`;
    const stopped = new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));
    await print(`${address}\n`);
    if (process.stderr.isTTY) tell('Only this computer can reach that address. Press Ctrl+C to stop.');
    if (!call.has('no-open')) openBrowser(address);
    await stopped;
    return isComplete ? Exit.Done : Exit.Unreadable;
  },
};
