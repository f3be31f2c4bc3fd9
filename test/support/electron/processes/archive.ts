/**
 * Node cannot read an asar, so the packed app's is spread out as a folder of the same name. What must be a real file
 * is taken from app.asar.unpacked alone, so it is missed if it was not unpacked.
 */
import { syncBuiltinESMExports } from 'node:module';
import { fileURLToPath } from 'node:url';
import threads, { type WorkerOptions } from 'node:worker_threads';

const unpacked = (path: string): string => path.replace(/\.asar(?=[\\/])/, '.asar.unpacked');

export function needRealFiles(onAddon: (path: string) => void): void {
  const { dlopen } = process;
  process.dlopen = (module, path): void => {
    dlopen(module, unpacked(path));
    onAddon(unpacked(path));
  };

  // Stricter than Electron, whose threads have lately learnt to read archives.
  class Worker extends threads.Worker {
    constructor(script: string | URL, options?: WorkerOptions) {
      super(unpacked(script instanceof URL ? fileURLToPath(script) : script), options);
    }
  }
  Object.assign(threads, { Worker });
  syncBuiltinESMExports();
}
