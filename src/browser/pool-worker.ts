/** The entry point of a pool worker in a page. */
import type { ToWorker } from '../core/parallel/protocol.js';
import { servePool } from '../core/parallel/worker-loop.js';

const handle = servePool((message) => self.postMessage(message));
self.onmessage = (event: MessageEvent<ToWorker>): void => handle(event.data);
