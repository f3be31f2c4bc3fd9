/** The entry point of a thread that reduces whole files, one at a time. */
import { parentPort } from 'node:worker_threads';
import { messageOf } from '../../core/errors.js';
import type { FileOptions } from '../../jobs/reduce/reduce-picture.js';
import { reduceBytes } from './reduce-bytes.js';

parentPort?.on('message', ([file, options]: [Uint8Array, FileOptions]) => {
  reduceBytes(file, options).then(
    (reduced) => parentPort?.postMessage(reduced),
    (error: unknown) => parentPort?.postMessage(messageOf(error)),
  );
});
