import { expose, wrap } from 'comlink';
import { browserPlatform, type ScannerHost } from '../src/engine/browser-platform';
import { Engine } from '../src/engine/engine';

// The page sends the one message: a port for its calls, and a port on which it starts scan workers.
onmessage = ({ ports: [calls, host] }) => expose(new Engine(browserPlatform(wrap<ScannerHost>(host))), calls);
