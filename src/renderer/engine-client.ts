import type { CallContext } from './engine/context.js';
import type { CallName, FromEngine, InputOf, OutputOf, PartialOf, ToEngine } from './engine/messages.js';

const worker = new Worker(new URL('./engine/engine-worker.ts', import.meta.url), { type: 'module' });
const listeners = new Map<number, (message: FromEngine) => void>();
let lastId = 0;

worker.onmessage = ({ data }: MessageEvent<FromEngine>): void => listeners.get(data.id)?.(data);
worker.onerror = (event: ErrorEvent): void => {
  for (const [id, listener] of listeners)
    listener({ kind: 'failure', id, message: `the engine stopped: ${event.message}` });
};

const send = (message: ToEngine): void => worker.postMessage(message);

/** Runs one of calls.ts in the engine. Once the signal is aborted, nothing more is heard of the call. */
export function call<Name extends CallName>(
  name: Name,
  input: InputOf<Name>,
  { signal, onProgress, onPartial }: Partial<Omit<CallContext<PartialOf<Name>>, 'onAccepted'>> = {},
): Promise<OutputOf<Name>> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const id = ++lastId;
    const cancel = (): void => {
      listeners.delete(id);
      send({ kind: 'cancel', id });
      reject(signal?.reason);
    };
    signal?.addEventListener('abort', cancel);
    listeners.set(id, (message) => {
      if (message.kind === 'progress') onProgress?.(message.fraction);
      else if (message.kind === 'partial') onPartial?.(message.value as PartialOf<Name>);
      else {
        listeners.delete(id);
        signal?.removeEventListener('abort', cancel);
        if (message.kind === 'failure') reject(new Error(message.message));
        else {
          send({ kind: 'accept', id });
          resolve(message.value as OutputOf<Name>);
        }
      }
    });
    send({ kind: 'call', id, name, input });
  });
}
