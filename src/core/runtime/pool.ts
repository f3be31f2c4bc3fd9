import { checkInteger } from '../check.js';
import { compileKernels } from './compile.js';
import { Job, type JobOptions } from './job.js';
import { POOL_OPTIONS } from './options.js';
import type { Host } from './protocol.js';
import { Team } from './team.js';

/** WebAssembly memory never shrinks, so a team whose arena grew this large is let go once it stands idle. */
const LARGE_ARENA_BYTES = 128e6;
const IDLE_MILLISECONDS = 5000;

/** Runs jobs one after another, each on all the threads it is allowed. */
export class Pool {
  private team: Team | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private cancelRetirement: (() => void) | undefined;

  constructor(readonly host: Host) {}

  /** Starts the workers ahead of a job, for a caller that has files to read first. */
  warmUp(threads?: number): void {
    this.currentTeam().hire(this.threadCount(threads) - 1);
  }

  /** `simd: false` takes the plain TypeScript paths even where the host has SIMD. */
  run<Result>(
    options: JobOptions & { simd?: boolean },
    work: (job: Job) => Promise<Result>,
  ): Promise<Result> {
    const result = this.queue.then(async (): Promise<Result> => {
      options.signal?.throwIfAborted();
      const threads = this.threadCount(options.threads);
      this.cancelRetirement?.();
      const team = this.currentTeam();
      try {
        const job = new Job(team, this.host, threads, options.simd ?? true, options);
        const value = await work(job);
        await job.checkpoint(1);
        return value;
      } finally {
        team.arena.clear();
        if (team.broken) this.retire();
        else if (team.arena.bytes > LARGE_ARENA_BYTES) {
          this.cancelRetirement = this.host.whenIdle(() => this.retire(), IDLE_MILLISECONDS);
        }
      }
    });
    this.queue = result.then(
      () => undefined,
      () => undefined,
    );
    return result;
  }

  /** The threads that a job gets, if it asks for that many. */
  threadCount(asked: number | undefined): number {
    const [fewest, most] = POOL_OPTIONS.threads.range;
    const threads = checkInteger('threads', asked ?? Math.min(this.host.cores, most), fewest, most);
    return this.host.startWorker ? threads : 1;
  }

  private currentTeam(): Team {
    return (this.team ??= new Team(this.host, this.host.simd ? compileKernels() : undefined));
  }

  private retire(): void {
    this.team?.dismiss();
    this.team = undefined;
  }
}
