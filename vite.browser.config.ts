// Builds the library for pages: the same entry as Node's, in which `#pool` is the pool on Web Workers.
import { defineConfig } from 'vite';
import { kernels } from './scripts/kernels-plugin.js';

export default defineConfig({
  plugins: [kernels()],
  logLevel: 'warn',
  // The worker's script travels inside the library, so a user's bundler has no second file to find.
  resolve: { alias: [{ find: /\?worker$/, replacement: '?worker&inline' }] },
  worker: { format: 'es', plugins: () => [kernels()] },
  build: {
    target: 'es2023',
    outDir: 'dist/browser',
    lib: { entry: 'src/library/index.ts', formats: ['es'], fileName: 'index' },
    rolldownOptions: { checks: { bundlerTimings: false }, output: { codeSplitting: false } },
  },
});
