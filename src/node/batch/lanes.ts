/**
 * Runs a batch. A few files go one after another, each on all threads. Many go side by side, a thread each, which
 * keeps every core busy through the steps that one file cannot share out.
 */
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { VoronetteError } from '../../core/errors.js';
import { imageFormatOf } from '../../formats/image/format.js';
import type { FileOptions } from '../../jobs/reduce/options.js';
import { reduceBytes, type Reduced } from '../../jobs/reduce/reduce-bytes.js';
import { builtFile } from '../built-files.js';
import { pool } from '../pool.js';
import { workshop } from '../workshop.js';

export type Reducer = (file: Uint8Array, options: FileOptions) => Promise<Reduced>;

/** What one lane may need for the largest pictures. */
const LANE_BYTES = 2e9;

/** A worker takes longer to start than it saves on a picture of so few pixels. */
const SMALL_PIXELS = 500_000;
const PNG_SIZE_AT = 16;

function isSmallJob(file: Uint8Array, { quality, maxBytes, resize }: FileOptions): boolean {
  if ((quality ?? maxBytes ?? resize) !== undefined) return false;
  if (file.length < PNG_SIZE_AT + 8 || imageFormatOf(file) !== 'PNG') return false;
  const header = new DataView(file.buffer, file.byteOffset + PNG_SIZE_AT);
  return header.getUint32(0) * header.getUint32(4) <= SMALL_PIXELS;
}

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
    await work((file, options) => {
      const own = count === 1 && isSmallJob(file, options) ? (threads ?? 1) : threads;
      pool.warmUp(own);
      return reduceBytes(workshop, file, { ...options, threads: own });
    });
    return;
  }
  const others = Array.from({ length: lanes - 1 }, () => inWorker(work));
  await Promise.all([
    ...others,
    work((file, options) => reduceBytes(workshop, file, { ...options, threads: 1 })),
  ]);
}
