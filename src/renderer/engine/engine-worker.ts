/** The worker that holds the page's data and leads the pool, so that the window itself never computes. */
import { messageOf } from '../../core/errors.js';
import { CALLS } from './calls.js';
import type { CallContext } from './context.js';
import type { CallName, FromEngine, ToEngine } from './messages.js';
import { pool } from '../../browser/pool.js';

const PROGRESS_STEP = 0.02;

/** The calls that have neither failed, nor been cancelled or accepted. */
const unsettled = new Map<number, { controller: AbortController; changes: (() => void)[] }>();
const send = (message: FromEngine): void => self.postMessage(message);

async function answer(id: number, name: CallName, input: unknown): Promise<void> {
  const controller = new AbortController();
  const changes: (() => void)[] = [];
  unsettled.set(id, { controller, changes });
  let reported = 0;
  const context: CallContext<unknown> = {
    signal: controller.signal,
    onProgress(fraction: number): void {
      if (Math.abs(fraction - reported) >= PROGRESS_STEP)
        send({ kind: 'progress', id, fraction: (reported = fraction) });
    },
    onPartial: (value: unknown): void => send({ kind: 'partial', id, value }),
    onAccepted: (change: () => void): void => void changes.push(change),
  };
  try {
    // The client's types tie each name to its input.
    const call = CALLS[name] as (input: unknown, context: CallContext<unknown>) => unknown;
    send({ kind: 'result', id, value: await call(input, context) });
  } catch (error) {
    unsettled.delete(id);
    send({ kind: 'failure', id, message: messageOf(error) });
  }
}

self.onmessage = ({ data }: MessageEvent<ToEngine>): void => {
  if (data.kind === 'call') return void answer(data.id, data.name, data.input);
  const call = unsettled.get(data.id);
  unsettled.delete(data.id);
  if (data.kind === 'cancel') call?.controller.abort();
  else call?.changes.forEach((change) => change());
};

pool.warmUp();
