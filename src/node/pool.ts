/** The one pool of a Node process, on worker_threads. */
import { closeSync, openSync, read } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../core/errors.js';
import { Pool } from '../core/runtime/pool.js';
import type { FromWorker, Host, ToWorker, WorkerHandle } from '../core/runtime/protocol.js';
import { builtFile } from './built-files.js';

function startWorker(
  onMessage: (message: FromWorker) => void,
  onCrash: (cause: string) => void,
): WorkerHandle {
  // The parent's flags, such as --input-type or a loader, are not meant for this script.
  const worker = new Worker(builtFile('node/worker.cjs'), { execArgv: [] });
  worker.on('message', onMessage).on('error', (error) => onCrash(messageOf(error)));
  worker.unref();
  return {
    post: (message: ToWorker): void => worker.postMessage(message),
    hold: (held: boolean): void => (held ? worker.ref() : worker.unref()),
    stop: (): void => void worker.terminate(),
  };
}

/** A read runs on one of Node's own threads. Where it is not allowed, the pages come later, when they are written. */
function zero(bytes: Uint8Array): Promise<void> {
  return new Promise<void>((resolve) => {
    const source = openSync('/dev/zero', 'r');
    read(source, bytes, 0, bytes.length, null, () => resolve(closeSync(source)));
  }).catch(() => undefined);
}

export const nodeHost: Host = {
  cores: availableParallelism(),
  simd: process.env.VORONETTE_SIMD !== '0',
  memory: Math.min(totalmem(), process.constrainedMemory() || Infinity),
  startWorker,
  zero: process.platform === 'linux' ? zero : undefined,
  pause: (): Promise<void> => setImmediate(),
  whenIdle(callback: () => void, milliseconds: number): () => void {
    const timer = setTimeout(callback, milliseconds).unref();
    return (): void => clearTimeout(timer);
  },
};

export const pool = new Pool(nodeHost);
