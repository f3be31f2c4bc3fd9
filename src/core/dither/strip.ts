/** What a way of dithering is given, and what it has to do. */
import type { PackedImage } from '../image.js';
import type { Job } from '../runtime/job.js';
import type { Thread } from '../runtime/task.js';
import type { RowDiffuser } from './floyd-steinberg.js';

/** Threads take a picture in strips of this many rows. */
export const STRIP_ROWS = 64;

export interface DitherTools {
  readonly image: PackedImage;
  readonly thread: Thread;
  /** Each palette entry's lattice point. */
  readonly sites: Int16Array;
  readonly indices: Uint8Array;
  /** With strengths of 0 it is a plain search for the nearest entry. */
  readonly diffuse: RowDiffuser;
  /** Writes a row's lattice points and strengths. */
  load(y: number, points: Int16Array, strengths: Uint8Array): void;
}

export interface Ditherer<Memory> {
  /** One thread's working memory. */
  allocate(job: Job, width: number, entries: number): Memory;
  /** Returns the function that fills `indices` for the rows from `first` to `end`. */
  prepare(tools: DitherTools, memory: Memory): (first: number, end: number) => void;
}

export interface RowMemory {
  readonly points: Int16Array;
  readonly strengths: Uint8Array;
  readonly errors: Int16Array;
  readonly labels: Uint8Array;
}

export function allocateRow(job: Job, length: number): RowMemory {
  return {
    points: job.allocate(Int16Array, 4 * length),
    strengths: job.allocate(Uint8Array, length + 3).fill(0),
    errors: job.allocate(Int16Array, 4 * (length + 2)).fill(0),
    labels: job.allocate(Uint8Array, length),
  };
}

export function rowOf<Cells extends Int32Array | Uint8Array>(cells: Cells, width: number, y: number): Cells {
  return cells.subarray(y * width, (y + 1) * width) as Cells;
}
