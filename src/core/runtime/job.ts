import { hasSimd, PLAIN_MACHINE } from './machine.js';
import type { ArrayType } from './arena.js';
import { BYTES_AT_A_TIME, FreshPages } from './pages.js';
import type { Host } from './protocol.js';
import type { Task, Thread } from './task.js';
import type { Team } from './team.js';

/** What every job accepts. */
export interface JobOptions {
  /** How many threads may work, the caller's included. The default is one a core. It never changes the result. */
  threads?: number;
  /** Aborting it rejects the job's promise with the signal's reason. */
  signal?: AbortSignal;
  /** Called with the fraction done, which rises to 1. */
  onProgress?: (fraction: number) => void;
}

interface RunOptions {
  /** The fraction of the whole job that is done when this task is. */
  until?: number;
  /** While the caller's thread has a chore, leave even a single chunk to a worker. */
  handOver?: boolean;
}

/** The longest that a job keeps the caller's event loop waiting, give or take a chunk. */
const TURN_MILLISECONDS = 25;

/** One job's hold on the pool: memory, threads, progress and cancelling. */
export class Job {
  readonly thread: Thread;
  private progress = 0;
  /** Does a little more of the caller's chore. Undefined when there is none. */
  private chore: (() => void) | undefined;
  private pages: FreshPages | undefined;
  private turnStarted = performance.now();

  constructor(
    private readonly team: Team,
    private readonly host: Host,
    readonly threads: number,
    simd: boolean,
    private readonly options: JobOptions,
  ) {
    this.thread = { index: 0, ...(simd ? team.machine : PLAIN_MACHINE) };
  }

  get fractionDone(): number {
    return this.progress;
  }

  get machineBytes(): number {
    return this.host.memory;
  }

  /** An array that every thread sees. It is not zeroed, and it is gone when the job ends. */
  allocate<T>(type: ArrayType<T>, length: number): T {
    return this.team.arena.allocate(type, length);
  }

  /** A copy of `values` that every thread sees. */
  share<T extends { set(values: ArrayLike<number>): void }>(
    type: ArrayType<T>,
    values: ArrayLike<number>,
  ): T {
    const shared = this.allocate(type, values.length);
    shared.set(values);
    return shared;
  }

  /** Gives back, after a step, all that the step allocated. */
  async borrowing<Value>(step: () => Promise<Value>): Promise<Value> {
    const { mark } = this.team.arena;
    const value = await step();
    this.team.arena.clear(mark);
    return value;
  }

  /** One of something for each thread, to be picked by `Thread.index`. */
  perThread<T>(create: () => T): T[] {
    return Array.from({ length: this.threads }, create);
  }

  /**
   * Keeps some work that only the caller's thread can do until the workers next have a long task to get on with.
   * Returns the way to get its result, which does the work then if it is still undone.
   */
  meanwhile<Value>(work: () => Value): () => Value {
    let done: { value: Value } | undefined;
    const result = (): Value => {
      if (this.chore === result) this.chore = undefined;
      return (done ??= { value: work() }).value;
    };
    this.chore = result;
    return result;
  }

  /** An ordinary array for a result to be copied to. Its fresh pages are touched while the workers compute. */
  reserve<T extends ArrayBufferView>(
    type: { new (length: number): T; BYTES_PER_ELEMENT: number },
    length: number,
  ): () => T {
    let array: T | undefined;
    const made = (): T => {
      if (array) return array;
      array = new type(length);
      this.pages = new FreshPages(array.buffer);
      return array;
    };
    const touch = (): void => {
      made();
      this.pages?.touchSome();
      if (!this.pages?.left) this.chore = undefined;
    };
    if (length * type.BYTES_PER_ELEMENT > BYTES_AT_A_TIME) this.chore = touch;
    return (): T => {
      if (this.chore === touch) this.chore = undefined;
      return made();
    };
  }

  /**
   * For a reserved array that is taken and not yet written: gets the rest of its pages on several threads, where the
   * host can. Those take the place of the workers, which are idle meanwhile.
   */
  async fetchReserved(): Promise<void> {
    const { pages } = this;
    const shares = pages?.handOut(this.host, this.threads) ?? [];
    while (shares.length > 0 && pages?.left) {
      pages.touchSome();
      await this.checkpoint();
    }
    await Promise.all(shares);
    this.pages = undefined;
  }

  /** Reports progress, throws if the job is cancelled, and now and then lets the event loop take a turn. */
  async checkpoint(progress: number = this.progress): Promise<void> {
    if (progress > this.progress) {
      this.progress = progress;
      this.options.onProgress?.(progress);
    }
    if (performance.now() - this.turnStarted > TURN_MILLISECONDS) {
      await this.host.pause();
      this.turnStarted = performance.now();
    }
    this.options.signal?.throwIfAborted();
  }

  /** Runs every chunk of a task. The caller's thread works too, so nothing ever waits for a worker to start. */
  async run<Input>(task: Task<Input>, input: Input, chunks: number, options: RunOptions = {}): Promise<void> {
    const from = this.progress;
    const until = options.until ?? from;
    const workers = Math.max(
      0,
      Math.min(this.threads - 1, options.handOver && this.chore ? chunks : chunks - 1),
    );
    const next = workers > 0 ? new Int32Array(new SharedArrayBuffer(8)) : new Int32Array(2);
    const simd = hasSimd(this.thread);
    this.team.assign({ kind: 'assignment', task: task.name, input, simd, chunks, next }, workers);

    let own = 0;
    try {
      while (workers > 0 && until > from && this.chore && Atomics.load(next, 1) < chunks) {
        this.chore();
        await this.checkpoint(from + ((until - from) * Atomics.load(next, 1)) / chunks);
      }
      const run = task.prepare(input, this.thread);
      for (let chunk: number; (chunk = Atomics.add(next, 0, 1)) < chunks;) {
        own++;
        run(chunk);
        await this.checkpoint(from + ((until - from) * chunk) / chunks);
      }
    } finally {
      // Even when cancelled, wait for the chunks under way: they write to memory that the next job will use.
      const claimed = Math.min(chunks, Atomics.exchange(next, 0, chunks));
      await this.team.collect(claimed - own);
    }
    await this.checkpoint(until);
  }
}
