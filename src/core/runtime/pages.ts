/** The system is slow to hand over the fresh pages of a large array: slower than some algorithms are to fill them. */
import type { Host } from './protocol.js';

const PAGE_BYTES = 4096;
/** So many are touched between looks at the workers. */
export const BYTES_AT_A_TIME = 64 * PAGE_BYTES;
/** A smaller share is not worth a thread, and a larger one is more than a system call takes. */
const SHARE_BYTES = { least: 2 ** 21, most: 2 ** 30 };

/** The part of a new, ordinary array that nothing has written to yet. */
export class FreshPages {
  private readonly view: DataView;
  private first = 0;
  private end: number;

  constructor(private readonly buffer: ArrayBufferLike) {
    this.view = new DataView(buffer);
    this.end = buffer.byteLength;
  }

  get left(): number {
    return Math.max(0, this.end - this.first);
  }

  touchSome(): void {
    const stop = Math.min(this.end, this.first + BYTES_AT_A_TIME);
    for (; this.first < stop; this.first += PAGE_BYTES) this.view.setUint8(this.first, 0);
  }

  /** Leaves all but one share of the rest to the host's own threads. The array must not be written until they are done. */
  handOut(host: Host, threads: number): Promise<void>[] {
    const shares = host.zero ? Math.min(threads, Math.floor(this.left / SHARE_BYTES.least)) : 0;
    const bytes = Math.min(SHARE_BYTES.most, Math.floor(this.left / shares));
    const tasks: Promise<void>[] = [];
    while (host.zero && tasks.length < shares - 1)
      tasks.push(host.zero(new Uint8Array(this.buffer, (this.end -= bytes), bytes)));
    return tasks;
  }
}
