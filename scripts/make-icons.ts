// Draws the installed app's icons in public/ from src/ui/app/icon.svg: `npx tsx scripts/make-icons.ts`.
import { chromium } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { CHROMIUM_ARGS, findChromium } from '../e2e/support/browsers';

const svg = readFileSync('src/ui/app/icon.svg', 'utf8');
const ICONS = [
  { name: 'icon-192', size: 192, style: '' },
  { name: 'icon-512', size: 512, style: '' },
  // The system cuts its own shape out of this one, so it fills the square and keeps clear of the edges.
  { name: 'icon-maskable-512', size: 512, style: 'padding: 10%; background: #2457c5' },
];

const browser = await chromium.launch({ executablePath: findChromium(), args: CHROMIUM_ARGS });
for (const { name, size, style } of ICONS) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  await page.setContent(`<body style="margin: 0; display: grid; ${style}">${svg}</body>`);
  await page.screenshot({ path: `public/${name}.png`, omitBackground: true });
}
await browser.close();
