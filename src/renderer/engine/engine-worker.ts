/** The worker that holds the page's data and leads the pool, so that the window itself never computes. */
import { messageOf } from '../../core/errors.js';
import { CALLS } from './calls.js';
import type { CallContext } from './context.js';
import type { CallName, FromEngine, ToEngine } from './messages.js';
import { pool } from '../../browser/pool.js';

const PROGRESS_STEP = 0.02;

const running = new Map<number, AbortController>();
const send = (message: FromEngine): void => self.postMessage(message);

async function answer(id: number, name: CallName, input: unknown): Promise<void> {
  const controller = new AbortController();
  running.set(id, controller);
  let reported = 0;
  const context: CallContext<unknown> = {
    signal: controller.signal,
    onProgress(fraction: number): void {
      if (Math.abs(fraction - reported) >= PROGRESS_STEP)
        send({ kind: 'progress', id, fraction: (reported = fraction) });
    },
    onPartial: (value: unknown): void => send({ kind: 'partial', id, value }),
  };
  try {
    // The client's types tie each name to its input.
    const call = CALLS[name] as (input: unknown, context: CallContext<unknown>) => unknown;
    send({ kind: 'result', id, value: await call(input, context) });
  } catch (error) {
    send({ kind: 'failure', id, message: messageOf(error) });
  } finally {
    running.delete(id);
  }
}

self.onmessage = ({ data }: MessageEvent<ToEngine>): void => {
  if (data.kind === 'cancel') running.get(data.id)?.abort();
  else void answer(data.id, data.name, data.input);
};

pool.warmUp();
