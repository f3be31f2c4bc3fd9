/** The entry point of a pool worker in a page. */
import type { ToWorker } from '../core/runtime/protocol.js';
import { servePool } from '../core/runtime/worker-loop.js';
import { TASKS } from '../registry/tasks.js';

const handle = servePool(TASKS, (message) => self.postMessage(message));
self.onmessage = (event: MessageEvent<ToWorker>): void => handle(event.data);
