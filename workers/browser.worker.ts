import { expose, wrap } from 'comlink';
import { browserPlatform, type ScannerHost } from '../src/engine/browser-platform';
import { Engine } from '../src/engine/engine';
import { serveScanner } from '../src/engine/scan/remote-scanner';
import { runScanTask } from '../src/engine/scan/tasks';
import { blobStorage } from '../src/io/blob-storage';

// One script plays both parts, so the readers are downloaded once. The page's one message says which.
onmessage = ({ data: part, ports: [calls, host] }: MessageEvent<'engine' | 'scanner'>) => {
  if (part === 'engine') expose(new Engine(browserPlatform(wrap<ScannerHost>(host))), calls);
  else serveScanner(calls, (task, job) => runScanTask(blobStorage, task, job));
};
