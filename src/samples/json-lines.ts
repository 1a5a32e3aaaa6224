import { Random } from './random';

const START = Date.UTC(2026, 2, 1, 8);
const HOSTS = ['api-1', 'api-2', 'api-3', 'worker-1', 'worker-2', 'gateway'];
const PATHS = ['/v1/orders', '/v1/orders/search', '/v1/stock', '/v1/invoices', '/health'];
const QUEUES = ['mail', 'export', 'billing'];

type Event = [level: string, logger: string, msg: string, fields: object];

function nextEvent(random: Random): Event {
  const chance = random.next();
  const durationMs = Math.round(2 + 400 * random.next() ** 4);
  if (chance < 0.7) {
    const http = { path: random.pick(PATHS), status: random.next() < 0.95 ? 200 : 404 };
    return ['info', 'http.server', 'request served', { http, durationMs }];
  }
  if (chance < 0.85) {
    const key = `order:${random.between(1, 999_999)}`;
    return ['debug', 'cache', `cache miss for "${key}"`, { entries: random.between(1000, 9000) }];
  }
  const queue = random.pick(QUEUES);
  if (chance < 0.96)
    return ['info', 'jobs', `job ${random.between(1, 99_999)} finished`, { queue, durationMs }];
  if (chance < 0.995)
    return ['warn', 'db.pool', `slow query took ${durationMs + 500} ms`, { rows: durationMs }];
  const stack = 'Error: connection timeout\n    at Pool.acquire (pool.js:88)\n    at runJob (jobs.js:41)';
  return ['error', 'jobs', 'job failed: connection timeout', { queue, err: { code: 'ETIMEDOUT', stack } }];
}

/** The endless log of a small web service, as JSON Lines. Each line has its line end. */
export function* jsonLines(seed: number): Generator<string, never> {
  const random = new Random(seed);
  for (let millis = START; ; millis += random.between(1, 20)) {
    const [level, logger, msg, fields] = nextEvent(random);
    const host = random.between(0, HOSTS.length - 1);
    const head = {
      time: new Date(millis).toISOString(),
      level,
      hostname: HOSTS[host],
      pid: 4100 + 17 * host,
    };
    const requestId = random.between(0x10000000, 0xffffffff).toString(16);
    yield `${JSON.stringify({ ...head, logger, requestId, msg, ...fields })}\n`;
  }
}
