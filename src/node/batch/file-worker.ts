/** The entry point of a thread that reduces whole files, one at a time. */
import { parentPort } from 'node:worker_threads';
import { messageOf } from '../../core/errors.js';
import type { FileOptions } from '../../jobs/reduce/options.js';
import { reduceBytes } from '../../jobs/reduce/reduce-bytes.js';
import { workshop } from '../workshop.js';

parentPort?.on('message', ([file, options]: [Uint8Array, FileOptions]) => {
  reduceBytes(workshop, file, options).then(
    (reduced) => parentPort?.postMessage(reduced),
    (error: unknown) => parentPort?.postMessage(messageOf(error)),
  );
});
