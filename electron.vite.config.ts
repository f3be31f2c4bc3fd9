// Builds Electron's main process and the page. The page is the same for both hosts.
import { defineConfig } from 'electron-vite';
import { kernels } from './scripts/kernels-plugin.js';

export default defineConfig({
  main: {
    build: {
      outDir: 'dist/main',
      rolldownOptions: {
        checks: { bundlerTimings: false },
        input: { index: 'src/main/index.ts', 'service-process': 'src/main/service-process.ts' },
        output: { chunkFileNames: '[name]-[hash].js' },
      },
    },
    plugins: [kernels()],
  },
  renderer: {
    build: { outDir: 'dist/renderer', minify: true, assetsInlineLimit: 0 },
    plugins: [kernels()],
    worker: { format: 'es', plugins: () => [kernels()] },
  },
});
