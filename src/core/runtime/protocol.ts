/** What the pool and its workers say to each other, and what the pool needs from its surroundings. */

export interface Welcome {
  kind: 'welcome';
  index: number;
  memory: WebAssembly.Memory;
  module: WebAssembly.Module | undefined;
}

export interface Assignment {
  kind: 'assignment';
  task: string;
  input: unknown;
  simd: boolean;
  chunks: number;
  /** Two shared counters: the next chunk that nobody has claimed, and how many the workers have finished. */
  next: Int32Array;
}

export type ToWorker = Welcome | Assignment;

export type FromWorker = { kind: 'ready' } | { kind: 'finished'; claimed: number; failure?: string };

export interface WorkerHandle {
  post(message: ToWorker): void;
  /** Whether the worker keeps the process alive. It starts out not doing so. */
  hold(held: boolean): void;
  stop(): void;
}

export interface Host {
  /** The default number of threads. */
  readonly cores: number;
  readonly simd: boolean;
  /** Bytes of memory that the machine has, where that is known. */
  readonly memory: number;
  /** Absent where memory cannot be shared: all work then stays on the caller's thread. */
  startWorker?(onMessage: (message: FromWorker) => void, onCrash: (cause: string) => void): WorkerHandle;
  /** May write zeros to ordinary memory from another thread, which no worker can. It never rejects. */
  zero?(bytes: Uint8Array): Promise<void>;
  /** Lets the event loop take a turn. */
  pause(): Promise<void>;
  /** Calls back later without keeping the process alive. Returns the way to call it off. */
  whenIdle(callback: () => void, milliseconds: number): () => void;
}
