#!/usr/bin/env node
import { existsSync } from 'node:fs';

const program = new URL('../dist-cli/main.js', import.meta.url);

if (existsSync(program)) {
  await import(program.href);
} else {
  console.error('logloom: The command is not built yet. Run `npm install` in its folder, which builds it.');
  process.exitCode = 1;
}
