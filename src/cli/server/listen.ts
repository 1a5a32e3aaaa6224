import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { systemMessage } from '../node/system-error';
import { type Offer, respond } from './respond';

const LOOPBACK = '127.0.0.1';

/** Starts serving on the first of `ports` that is free, and resolves with the server's origin. */
export async function listen(offer: Offer, ports: number[]): Promise<string> {
  // A response fails when the page drops the request or the file changes under it. The page sees that, and asks again.
  const server = createServer((request, response) =>
    respond(offer, request, response).catch(() => response.destroy()),
  );
  let cause: unknown;
  for (const port of ports) {
    try {
      await once(server.listen(port, LOOPBACK), 'listening');
      return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`;
    } catch (error) {
      cause = error;
    }
  }
  throw new Error(`Port ${ports[0]} cannot be used. ${systemMessage(cause)}`, { cause });
}
