/** Runs a script as a utility process would, with `process.parentPort`. */
import { pathToFileURL } from 'node:url';
import type { MessageEvent, ParentPort } from 'electron';
import type { FromUtility, ToUtility } from '../contract.js';
import { emitter, model } from '../strict.js';
import { needRealFiles } from './archive.js';

const send = (message: FromUtility): void => void process.send?.(message, () => undefined);
const events = emitter<{ message: [event: MessageEvent] }, ParentPort>('parentPort', ['message']);

process.parentPort = model<ParentPort>('parentPort', {
  ...events.members,
  postMessage: (data: unknown) => send({ data }),
});
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
needRealFiles((addon) => send({ addon }));

process.argv.splice(1, 1);
const loaded = import(pathToFileURL(process.argv[1]).href);
process.on('message', async ({ data, isFatal }: ToUtility) => {
  await loaded;
  // A Buffer arrives as a plain Uint8Array.
  events.emit('message', { data: structuredClone(data), ports: [] });
  if (isFatal) process.kill(process.pid, 'SIGKILL');
});
