/** sharp runs in a process of its own, so that a bad file can neither stall the window nor take it down. */
import { utilityProcess, type UtilityProcess } from 'electron';
import { VoronetteError } from '../core/errors.js';
import { builtFile } from '../node/built-files.js';
import type { ServiceReply, ServiceRequest } from './service-process.js';

let helper: UtilityProcess | undefined;
let lastId = 0;
const waiting = new Map<number, (reply: ServiceReply) => void>();

function startHelper(): UtilityProcess {
  return utilityProcess
    .fork(builtFile('main/service-process.js'))
    .on('message', (reply: ServiceReply) => waiting.get(reply.id)?.(reply))
    .on('exit', () => {
      helper = undefined;
      for (const [id, settle] of waiting)
        settle({ id, failure: 'the decoder stopped on this file; it may be damaged or too large' });
    });
}

export function serveInHelperProcess(service: string, bytes: Uint8Array): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    const request: ServiceRequest = { id: ++lastId, service, bytes };
    waiting.set(request.id, (reply) => {
      waiting.delete(reply.id);
      if ('bytes' in reply) resolve(reply.bytes);
      else reject(new VoronetteError(reply.failure));
    });
    (helper ??= startHelper()).postMessage(request);
  });
}
