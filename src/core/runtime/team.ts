import { VoronetteError } from '../errors.js';
import { createMachine, type Machine } from './machine.js';
import { Arena } from './arena.js';
import type { Assignment, FromWorker, Host, WorkerHandle } from './protocol.js';

/** One arena and the workers that share it. They start when first needed, and end together. */
export class Team {
  readonly arena = new Arena();
  readonly machine: Machine;
  /** A worker has died at work, so the team must not be used again. */
  broken = false;

  private readonly workers: WorkerHandle[] = [];
  private reported = 0;
  private failure: string | undefined;
  private wake: (() => void) | undefined;

  constructor(
    private readonly host: Host,
    private readonly module: WebAssembly.Module | undefined,
  ) {
    this.machine = createMachine(module, this.arena.memory);
  }

  /** Makes sure that `count` workers are started. Nobody waits for them: they join in when they are ready. */
  hire(count: number): void {
    while (this.host.startWorker && this.workers.length < count) {
      let ready = false;
      const worker = this.host.startWorker(
        (message: FromWorker): void => {
          if (message.kind === 'ready') ready = true;
          else this.report(message.claimed, message.failure);
        },
        (cause: string): void => {
          // One that never got ready has claimed nothing, and the other threads do its share.
          if (!ready) return;
          this.broken = true;
          this.report(Infinity, `a worker thread stopped: ${cause}`);
        },
      );
      this.workers.push(worker);
      worker.post({
        kind: 'welcome',
        index: this.workers.length,
        memory: this.arena.memory,
        module: this.module,
      });
    }
  }

  assign(assignment: Assignment, workers: number): void {
    this.hire(workers);
    this.reported = 0;
    this.failure = undefined;
    for (const worker of this.workers.slice(0, workers)) worker.post(assignment);
  }

  /** Waits until the workers have reported on the `claimed` chunks that they took. */
  async collect(claimed: number): Promise<void> {
    for (const worker of this.workers) worker.hold(true);
    while (this.reported < claimed && !this.broken) await new Promise<void>((wake) => (this.wake = wake));
    for (const worker of this.workers) worker.hold(false);
    if (this.failure !== undefined || this.broken)
      throw new VoronetteError(this.failure ?? 'a worker stopped');
  }

  dismiss(): void {
    for (const worker of this.workers.splice(0)) worker.stop();
  }

  private report(claimed: number, failure: string | undefined): void {
    this.reported += claimed;
    this.failure ??= failure;
    this.wake?.();
  }
}
