import { VoronetteError } from '../errors.js';
import { formatBytes } from '../units.js';

const PAGE = 65536;
const ALIGNMENT = 64;

/** All that 32-bit WebAssembly can address. */
export const ARENA_LIMIT = 65536 * PAGE;

export interface ArrayType<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T;
}

/**
 * The memory that all threads and kernels share. A job takes arrays from it one after another and gives
 * them all back at its end. An array's `byteOffset` is its address in a kernel, and sending it to a worker
 * copies nothing.
 */
export class Arena {
  readonly memory = new WebAssembly.Memory({ initial: 1, maximum: ARENA_LIMIT / PAGE, shared: true });
  private top = ALIGNMENT;

  get bytes(): number {
    return this.memory.buffer.byteLength;
  }

  /** The array holds whatever an earlier job left there. Kernels may read up to 64 bytes past its end. */
  allocate<T>(type: ArrayType<T>, length: number): T {
    const start = this.top;
    const end = start + Math.ceil((length * type.BYTES_PER_ELEMENT) / ALIGNMENT) * ALIGNMENT;
    const missing = end + ALIGNMENT - this.bytes;
    try {
      if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE));
    } catch {
      throw new VoronetteError(
        `this job needs over ${formatBytes(end)} of working memory, which is not to be had`,
      );
    }
    this.top = end;
    return new type(this.memory.buffer, start, length);
  }

  get mark(): number {
    return this.top;
  }

  /** Gives back all that was taken since a mark, or all of all. */
  clear(mark: number = ALIGNMENT): void {
    this.top = mark;
  }
}
