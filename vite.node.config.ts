// Builds what runs in plain Node: the library, or with `--mode programs` the command line and the workers. Those are
// CommonJS, which Node starts some 25 ms sooner than ES modules.
import { defineConfig } from 'vite';
import { kernels } from './scripts/kernels-plugin.js';

// Built together, so that a process has one pool whichever entries it imports.
const LIBRARY = {
  input: ['index', 'files', 'imagemin', 'vite'].map((entry) => `src/library/${entry}.ts`),
  output: { chunkFileNames: '[name]-[hash].js' },
};

const PROGRAMS = {
  input: {
    cli: 'src/cli/main.ts',
    worker: 'src/node/worker.ts',
    'file-worker': 'src/node/batch/file-worker.ts',
  },
  output: {
    format: 'cjs',
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name]-[hash].cjs',
    comments: false,
  },
} as const;

export default defineConfig(({ mode }) => ({
  plugins: [kernels()],
  logLevel: 'warn',
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    emptyOutDir: mode !== 'programs',
    rolldownOptions: { checks: { bundlerTimings: false }, ...(mode === 'programs' ? PROGRAMS : LIBRARY) },
  },
}));
