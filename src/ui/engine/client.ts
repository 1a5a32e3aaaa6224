import { expose, wrap } from 'comlink';
import type { ScannerHost } from '../../engine/browser-platform';
import type { Engine } from '../../engine/engine';
import { startWorker } from './workers';

/** An object in the engine's worker: every method returns a promise. Pass callbacks through Comlink's `proxy`. */
type Remote<T> = {
  [Key in keyof T]: T[Key] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : Remote<T[Key]>;
};

function createScannerHost(): ScannerHost {
  const stoppers = new Map<number, () => void>();
  return {
    run: (id, port) =>
      new Promise((resolve, reject) => {
        const worker = startWorker();
        worker.onerror = (event) =>
          reject(new Error(`A worker died (${event.message || 'no reason given'}).`));
        worker.postMessage('scanner', [port]);
        stoppers.set(id, () => resolve(worker.terminate()));
      }),
    stop(id) {
      stoppers.get(id)?.();
      stoppers.delete(id);
    },
  };
}

const calls = new MessageChannel();
const host = new MessageChannel();
export const engineWorker = startWorker();
expose(createScannerHost(), host.port1);
engineWorker.postMessage('engine', [calls.port2, host.port2]);

export const engine = wrap(calls.port1) as unknown as Remote<Omit<Engine, 'workspace' | 'view'>>;
