/** A PNG file as its list of chunks. */
import { CRC_TABLE_LENGTH } from '../deflate/checksums.kernel.js';
import { VoronetteError } from '../../core/errors.js';
import type { Job } from '../../core/runtime/job.js';
import { asLatin1 } from '../image/format.js';
import { viewOf } from '../scalars.js';
import * as checksumsLoops from '../deflate/checksums.kernel.js';

export const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];

export interface Chunk {
  readonly type: string;
  readonly data: Uint8Array;
  /** Where it starts in the file. Its type and data follow four bytes of length, and come before four of CRC. */
  readonly at: number;
}

/** Up to and including IEND. It does not check their CRCs. */
export function readChunks(file: Uint8Array): Chunk[] {
  if (SIGNATURE.some((byte, at) => file[at] !== byte)) throw new VoronetteError('its PNG signature is wrong');
  const view = viewOf(file);
  const chunks: Chunk[] = [];
  for (let at = SIGNATURE.length; chunks.at(-1)?.type !== 'IEND';) {
    const end = at + 12 + (at + 12 <= file.length ? view.getUint32(at) : 0);
    if (end > file.length) throw new VoronetteError('it ends before its last chunk');
    chunks.push({ type: asLatin1(file.subarray(at + 4, at + 8)), data: file.subarray(at + 8, end - 4), at });
    at = end;
  }
  if (chunks[0].type !== 'IHDR' || chunks[0].data.length !== 13) throw new VoronetteError('it has no header');
  return chunks;
}

/** Like a browser, it lets a wrong CRC pass in a chunk that the picture can do without. */
export function checkChunks(job: Job, file: Uint8Array, chunks: readonly Chunk[]): void {
  const shared = job.share(Uint8Array, file);
  const table = job.allocate(Int32Array, CRC_TABLE_LENGTH).fill(0);
  for (const { type, data, at } of chunks.filter(({ type }) => /^([A-Z]|f..[LT])/.test(type))) {
    if (
      job.thread.loops(checksumsLoops).crc32(shared.subarray(at + 4), 4 + data.length, table) ===
      viewOf(file).getInt32(at + 8 + data.length)
    )
      continue;
    throw new VoronetteError(`its ${type} chunk has a wrong checksum`);
  }
}

export interface Header {
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly colourType: number;
  readonly interlaced: boolean;
}

export function headerOf([{ data }]: readonly Chunk[]): Header {
  const view = viewOf(data);
  return {
    width: view.getUint32(0),
    height: view.getUint32(4),
    depth: data[8],
    colourType: data[9],
    interlaced: data[12] !== 0,
  };
}
