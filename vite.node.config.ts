// Builds what runs in plain Node: the library, or with `--mode programs` the command line and the workers. Those are
// CommonJS, which Node starts some 25 ms sooner than ES modules.
import { execFileSync } from 'node:child_process';
import { defineConfig } from 'vite';
import { kernels } from './scripts/kernels-plugin.js';

// Built together, so that a process has one pool whichever entries it imports.
const LIBRARY = {
  input: ['index', 'files', 'imagemin', 'vite'].map((entry) => `src/library/${entry}.ts`),
  // Or an entry would also export what the chunks that it loads later need from it.
  preserveEntrySignatures: 'strict',
  output: { chunkFileNames: '[name]-[hash].js' },
} as const;

const PROGRAMS = {
  input: {
    cli: 'src/cli/main.ts',
    'code-cache': 'src/node/code-cache.ts',
    worker: 'src/node/worker.ts',
    'file-worker': 'src/node/batch/file-worker.ts',
  },
  output: {
    format: 'cjs',
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name]-[hash].cjs',
    comments: false,
    intro: ({ isEntry, name }: { isEntry: boolean; name: string }): string =>
      isEntry && name !== 'code-cache' ? "require('./code-cache.cjs').useCodeCache(__dirname);" : '',
  },
} as const;

// V8 does not check a cache against its source, so the two are always made together.
const CODE_CACHE = {
  name: 'code-cache',
  writeBundle: (): void =>
    void execFileSync(process.execPath, ['scripts/code-cache.js'], { stdio: 'inherit' }),
};

export default defineConfig(({ mode }) => ({
  plugins: [kernels(), mode === 'programs' && CODE_CACHE],
  logLevel: 'warn',
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    emptyOutDir: mode !== 'programs',
    rolldownOptions: { checks: { bundlerTimings: false }, ...(mode === 'programs' ? PROGRAMS : LIBRARY) },
  },
}));
