/** sharp runs in a process of its own, so that a bad file can neither stall the window nor take it down. */
import { utilityProcess } from 'electron';
import { VoronetteError } from '../core/errors.js';
import { builtFile } from '../node/built-files.js';
import { DecoderError } from '../node/sharp.js';
import { WEBASSEMBLY, type HelperMessage, type ServiceRequest } from './service-messages.js';

/** The helper ended while it held several files, so any of them may be the cause. */
class SharedCrash extends Error {}

class Helper {
  hasEnded = false;
  private hasStarted = false;
  private lastId = 0;
  private readonly waiting = new Map<number, (outcome: Uint8Array | Error) => void>();
  private readonly child = utilityProcess
    .fork(builtFile('main/service-process.js'), process.platform === 'linux' ? [WEBASSEMBLY] : [], {
      serviceName: 'Voronette decoder',
    })
    .on('message', (message: HelperMessage) => this.receive(message))
    // V8 has given up, and 'exit' follows. An 'error' that nobody listens to would be thrown here.
    .on('error', () => undefined)
    .on('exit', (code) => this.end(code));

  ask(service: string, bytes: Uint8Array): Promise<Uint8Array> {
    return new Promise((resolve, reject) => {
      const request: ServiceRequest = { id: ++this.lastId, service, bytes };
      this.child.postMessage(request);
      this.waiting.set(request.id, (outcome) =>
        outcome instanceof Error ? reject(outcome) : resolve(outcome),
      );
    });
  }

  stop(): void {
    this.child.kill();
  }

  private receive(message: HelperMessage): void {
    if (message === 'started') {
      this.hasStarted = true;
      return;
    }
    this.waiting.get(message.id)?.('bytes' in message ? message.bytes : new VoronetteError(message.failure));
    this.waiting.delete(message.id);
  }

  private end(code: number): void {
    this.hasEnded = true;
    for (const settle of this.waiting.values()) settle(this.causeOfEnd(code));
  }

  private causeOfEnd(code: number): Error {
    if (!this.hasStarted) return new DecoderError(`its process ended with code ${code}`);
    return this.waiting.size > 1
      ? new SharedCrash()
      : new VoronetteError('the decoder stopped on this file; it may be damaged or too large');
  }
}

let shared: Helper | undefined;

export async function serveInHelperProcess(service: string, bytes: Uint8Array): Promise<Uint8Array> {
  if (!shared || shared.hasEnded) shared = new Helper();
  try {
    return await shared.ask(service, bytes);
  } catch (error) {
    if (!(error instanceof SharedCrash)) throw error;
    const own = new Helper();
    return own.ask(service, bytes).finally(() => own.stop());
  }
}
