import { spawn } from 'node:child_process';
import { tell } from '../output';

function opener(): string[] {
  if (process.env.BROWSER) return [process.env.BROWSER];
  if (process.platform === 'win32') return ['rundll32', 'url.dll,FileProtocolHandler'];
  return [process.platform === 'darwin' ? 'open' : 'xdg-open'];
}

export function openBrowser(address: string): void {
  const [program, ...args] = opener();
  const fail = (): void => tell('No browser could be opened. Open the address above yourself.');
  spawn(program, [...args, address], { stdio: 'ignore', detached: true })
    .once('error', fail)
    .once('exit', (code) => code && fail())
    .unref();
}
