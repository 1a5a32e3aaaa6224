import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { installable } from './build/installable.ts';
import { sitePolicy } from './build/security-policy.ts';
import { singleFile } from './build/single-file.ts';

export default defineConfig({
  base: './',
  plugins: [react(), sitePolicy(), singleFile(), installable()],
  // Workers import these on demand, where the development server would find them late and reload the page.
  optimizeDeps: { entries: ['index.html', 'workers/browser.worker.ts'] },
  worker: { format: 'es' },
  // One style sheet, as in the single file, so that rules apply in the same order however the parts arrive.
  build: { target: 'es2023', cssCodeSplit: false },
});
