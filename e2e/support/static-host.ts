import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { test as base, expect, Viewer } from './viewer';

const FOLDER = '/tools/logloom/';
const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

export interface SeenRequest {
  method: string;
  /** Relative to the site's folder, with any query. */
  path: string;
  headers: string;
  body: string;
}

function builtFiles() {
  const names = readdirSync('dist', { recursive: true, encoding: 'utf8' });
  return names
    .filter((name) => statSync(join('dist', name)).isFile())
    .map((name) => [name.replaceAll(sep, '/'), readFileSync(join('dist', name))] as const);
}

/** Serves the built site from a sub-path, with no special headers, and lets the browser's own cache keep nothing. */
export class StaticHost {
  readonly files = new Map<string, Buffer>(builtFiles());
  readonly requests: SeenRequest[] = [];
  /** Paths for which the network is gone. */
  unreachable?: RegExp;
  url = '';

  private readonly server = createServer(async (request, response) => {
    const path = String(request.url).replace(FOLDER, '');
    if (this.unreachable?.test(path)) return request.destroy();
    const body = (await request.toArray()).join('');
    this.requests.push({ method: String(request.method), path, headers: request.rawHeaders.join(), body });
    const name = path.split('?')[0] || 'index.html';
    const content = this.files.get(name);
    response.writeHead(content ? 200 : 404, {
      'Content-Type': TYPES[extname(name)] ?? 'application/octet-stream',
      'Cache-Control': 'no-store',
    });
    response.end(content);
  });

  async start() {
    await new Promise<void>((resolve) => this.server.listen(0, '127.0.0.1', resolve));
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}${FOLDER}`;
  }

  stop() {
    this.server.closeAllConnections();
    this.server.close();
  }

  /** Puts code at the start of the workers' script. */
  prependToWorkers(code: string) {
    const [name, script] = [...this.files].find(([name]) => name.includes('browser.worker')) ?? [];
    if (!name) throw new Error('The build has no script for workers.');
    this.files.set(name, Buffer.from(`${code};${script}`));
  }
}

/** `visit` opens the hosted site, so that a test can prepare the host or the page first. */
export const test = base.extend<{ host: StaticHost; visit: () => Promise<Viewer> }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  host: async ({}, use) => {
    const host = new StaticHost();
    await host.start();
    await use(host);
    host.stop();
  },
  visit: async ({ host, page }, use) => {
    const errors: Error[] = [];
    page.on('pageerror', (error) => errors.push(error));
    await use(async () => {
      await page.goto(host.url);
      return new Viewer(page);
    });
    expect(errors).toEqual([]);
  },
});

export { expect };
