import { join } from 'node:path';
import { build } from 'vite';

/** Compiles the app's side of the stand-in, so that the app runs in a Node with no loader to make up for its faults. */
export async function bundleStandIn(outDir: string): Promise<void> {
  const entries = ['api/electron.ts', 'processes/main.ts', 'processes/resolve.ts', 'processes/utility.ts'];
  await build({
    configFile: false,
    logLevel: 'error',
    build: {
      ssr: true,
      target: 'node20',
      outDir,
      rolldownOptions: {
        input: entries.map((entry) => join(import.meta.dirname, '..', entry)),
        output: { entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' },
      },
    },
  });
}
