// Builds what runs in plain Node: the library, the command line and the pool's worker.
import { defineConfig } from 'vite';
import { kernels } from './scripts/kernels-plugin.js';

export default defineConfig({
  plugins: [kernels()],
  logLevel: 'warn',
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    rolldownOptions: {
      checks: { bundlerTimings: false },
      input: {
        index: 'src/node/index.ts',
        cli: 'src/cli/main.ts',
        worker: 'src/node/worker.ts',
        'file-worker': 'src/node/batch/file-worker.ts',
      },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
