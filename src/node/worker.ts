/** The entry point of a pool worker in Node. */
import { parentPort } from 'node:worker_threads';
import { servePool } from '../core/parallel/worker-loop.js';

parentPort?.on(
  'message',
  servePool((message) => parentPort?.postMessage(message)),
);
