/** The entry point of a pool worker in Node. */
import { parentPort } from 'node:worker_threads';
import { servePool } from '../core/runtime/worker-loop.js';
import { TASKS } from '../registry/tasks.js';

parentPort?.on(
  'message',
  servePool(TASKS, (message) => parentPort?.postMessage(message)),
);
