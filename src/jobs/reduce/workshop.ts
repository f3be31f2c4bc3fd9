/** What the reducing job is handed, and what it gives back. */
import type { Image } from '../../core/image.js';
import type { ReduceResult } from '../../core/reduce/reduce.js';
import type { Pool } from '../../core/runtime/pool.js';
import type { Carried } from '../../formats/image/picture.js';

/** What the reducing job needs of its host. */
export interface Workshop {
  readonly pool: Pool;
  /** Lossless WebP takes sharp, which only the host has. */
  encodeWebp(image: Image & Carried): Promise<Uint8Array<ArrayBuffer>>;
}

export interface ReducedFile extends ReduceResult {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** In SSIMULACRA 2. It is worked out only for a quality or a limit on bytes. */
  readonly score?: number;
}

export type ScoredFile = ReducedFile & { readonly score: number };
