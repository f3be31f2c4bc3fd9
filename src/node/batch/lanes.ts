/**
 * Runs a batch. A few files go one after another, each on all threads. Many go side by side, a thread each, which
 * keeps every core busy through the steps that one file cannot share out.
 */
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { VoronetteError } from '../../core/errors.js';
import type { FileOptions } from '../../jobs/reduce/options.js';
import { reduceBytes, type Reduced } from '../../jobs/reduce/reduce-bytes.js';
import { builtFile } from '../built-files.js';
import { pool } from '../pool.js';
import { workshop } from '../workshop.js';

export type Reducer = (file: Uint8Array, options: FileOptions) => Promise<Reduced>;

/** What one lane may need for the largest pictures. */
const LANE_BYTES = 2e9;

async function inWorker(work: (reduce: Reducer) => Promise<void>): Promise<void> {
  const start = (): Worker => new Worker(builtFile('node/file-worker.cjs'), { execArgv: [] });
  let worker = start();
  await work(async (file, options) => {
    worker.postMessage([file, { ...options, threads: 1, onProgress: undefined }]);
    const [reply] = (await once(worker, 'message').catch((error: unknown) => {
      worker = start();
      throw error;
    })) as [Reduced | string];
    if (typeof reply === 'string') throw new VoronetteError(reply);
    return reply;
  });
  await worker.terminate();
}

/** Calls `handle`, which must not reject, once for each index below `count`. */
export async function runBatch(
  count: number,
  threads: number | undefined,
  handle: (index: number, reduce: Reducer) => Promise<void>,
): Promise<void> {
  const lanes = Math.min(
    pool.threadCount(threads),
    Math.floor(count / 2),
    Math.floor(pool.host.memory / LANE_BYTES),
  );
  let next = 0;
  const work = async (reduce: Reducer): Promise<void> => {
    while (next < count) await handle(next++, reduce);
  };
  if (lanes < 2) {
    pool.warmUp(threads);
    await work((file, options) => reduceBytes(workshop, file, options));
    return;
  }
  const others = Array.from({ length: lanes - 1 }, () => inWorker(work));
  await Promise.all([
    ...others,
    work((file, options) => reduceBytes(workshop, file, { ...options, threads: 1 })),
  ]);
}
