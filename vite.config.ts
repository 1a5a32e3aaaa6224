import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  plugins: [react()],
  // Workers import these on demand, where the development server would find them late and reload the page.
  optimizeDeps: { entries: ['index.html', 'workers/browser.worker.ts'] },
  worker: { format: 'es' },
  build: { target: 'es2023' },
});
