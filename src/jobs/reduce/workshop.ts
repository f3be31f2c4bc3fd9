/** What the reducing job is handed, and what it gives back. */
import type { Image } from '../../core/image.js';
import type { ReduceResult } from '../../core/reduce/reduce.js';
import type { Pool } from '../../core/runtime/pool.js';
import type { Spool } from '../../formats/animation/spool.js';
import type { Carried, Picture } from '../../formats/image/picture.js';

/** What the reducing job needs of its host. */
export interface Workshop {
  readonly pool: Pool;
  /** Without it an SVG is scaled as any picture is, and not drawn again. */
  decodeImage?(file: Uint8Array): Promise<Picture>;
  /** Lossless WebP takes sharp, which only the host has. */
  encodeWebp(image: Image & Carried): Promise<Uint8Array<ArrayBuffer>>;
  /** Where a long animation's file can wait, if not in memory. */
  createSpool?(): Spool;
}

export interface ReducedFile extends ReduceResult {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** In SSIMULACRA 2. It is worked out only for a quality or a limit on bytes. */
  readonly score?: number;
  /** Of an animation: the frames in the file, and the packed pixels shown for each of the source's. The rest is of the first. */
  readonly animation?: { readonly frames: number; readonly shown: readonly Int32Array[] };
}

export type ScoredFile = ReducedFile & { readonly score: number };
