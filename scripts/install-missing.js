// Lets `npm start` and `npm test` work on a fresh clone, and after the lock file has changed.
// `npm install --global git+…` runs it too, and passes its own settings down.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

function isInstalled([path, { version, optional }]) {
  if (path === '' || optional) return true;
  return existsSync(`${path}/package.json`) && readJson(`${path}/package.json`).version === version;
}

if (!Object.entries(readJson('package-lock.json').packages).every(isInstalled)) {
  console.log('Installing dependencies…');
  const { status } = spawnSync('npm ci --global=false --include=dev --ignore-scripts --no-audit --no-fund', {
    stdio: 'inherit',
    shell: true,
  });
  process.exit(status ?? 1);
}
