import type { Machine } from './machine.js';

/** The thread that a task finds itself on. */
export interface Thread extends Machine {
  /** 0 for the caller's thread, then the workers. It picks the thread's scratch memory. */
  readonly index: number;
}

/**
 * Work cut into numbered chunks that any thread may take in any order. The cut must not depend on the number
 * of threads, nor a chunk's result on the chunks that its thread did before: that keeps results deterministic.
 */
export interface Task<Input> {
  readonly name: string;
  /** Called once on each thread that takes part. `input` is a structured clone, its large arrays in the arena. */
  prepare(input: Input, thread: Thread): (chunk: number) => void;
}

/** The first and one past the last of the `total` items that belong to a chunk. */
export function chunkRange(chunk: number, itemsPerChunk: number, total: number): [number, number] {
  return [chunk * itemsPerChunk, Math.min(total, (chunk + 1) * itemsPerChunk)];
}
