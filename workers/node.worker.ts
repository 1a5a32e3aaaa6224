import { workerData } from 'node:worker_threads';
import { createNodeStorage } from '../src/cli/node/storage';
import { serveScanner } from '../src/engine/scan/remote-scanner';
import { runScanTask } from '../src/engine/scan/tasks';

const storage = createNodeStorage({ lends: true });
serveScanner(workerData as MessagePort, (task, job) => runScanTask(storage, task, job));
