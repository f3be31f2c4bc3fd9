/** The one pool of a page, on Web Workers. Only a cross-origin isolated page may share memory with them. */
import { Pool } from '../core/runtime/pool.js';
import type { FromWorker, ToWorker, WorkerHandle } from '../core/runtime/protocol.js';
import PoolWorker from './pool-worker.js?worker';

function startWorker(
  onMessage: (message: FromWorker) => void,
  onCrash: (cause: string) => void,
): WorkerHandle {
  const worker = new PoolWorker();
  worker.onmessage = (event: MessageEvent<FromWorker>): void => onMessage(event.data);
  worker.onerror = (event: ErrorEvent): void => onCrash(event.message);
  return {
    post: (message: ToWorker): void => worker.postMessage(message),
    hold: (): void => undefined,
    stop: (): void => worker.terminate(),
  };
}

/** A message comes back at once, where a timer would be held up for 4 ms, or a second in a hidden tab. */
function pause(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

export const pool = new Pool({
  cores: navigator.hardwareConcurrency,
  simd: true,
  memory: Infinity,
  startWorker: crossOriginIsolated ? startWorker : undefined,
  pause,
  whenIdle(callback: () => void, milliseconds: number): () => void {
    const timer = setTimeout(callback, milliseconds);
    return (): void => clearTimeout(timer);
  },
});
