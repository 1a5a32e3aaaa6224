import { serveScanner } from '../src/engine/scan/remote-scanner';
import { runScanTask } from '../src/engine/scan/tasks';
import { blobStorage } from '../src/io/blob-storage';

// The page sends the one message: a port to the engine.
onmessage = ({ ports: [port] }) => serveScanner(port, (task, job) => runScanTask(blobStorage, task, job));
