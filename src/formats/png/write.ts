/** What every PNG that we write has in common. */
import { CRC_TABLE_LENGTH } from '../deflate/checksums.kernel.js';
import { deflate } from '../deflate/deflate.js';
import type { Job } from '../../core/runtime/job.js';
import { SIGNATURE } from './chunks.js';
import * as checksumsLoops from '../deflate/checksums.kernel.js';

export type Parts = ArrayLike<number>[];
export type NewChunk = [type: string, parts: Parts];

/** Deflate with a 32 kB window. */
const ZLIB_HEADER = [0x78, 0xda];

export const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

export function headerChunk(width: number, height: number, depth: number, colourType: number): NewChunk {
  return ['IHDR', [bigEndian(width), bigEndian(height), [depth, colourType, 0, 0, 0]]];
}

/** `rows` are in the arena, each behind its filter byte. */
export async function compressRows(
  job: Job,
  rows: Uint8Array,
  stride: number,
  effort: number,
): Promise<Parts> {
  const checksum = job.meanwhile(() => job.thread.loops(checksumsLoops).adler32(rows, rows.length));
  return [
    ZLIB_HEADER,
    ...(await deflate(job, rows, stride, effort)).map((piece) => piece.slice()),
    bigEndian(checksum()),
  ];
}

/** The file, with its signature before the chunks and its IEND after them. */
export function assemblePng(job: Job, content: readonly NewChunk[]): Uint8Array<ArrayBuffer> {
  const chunks: NewChunk[] = [...content, ['IEND', []]];
  const lengths = chunks.map(([, parts]) => parts.reduce((total, part) => total + part.length, 0));
  const table = job.allocate(Int32Array, CRC_TABLE_LENGTH).fill(0);
  const file = job.allocate(
    Uint8Array,
    lengths.reduce((total, length) => total + 12 + length, SIGNATURE.length),
  );
  let end = 0;
  const append = (bytes: ArrayLike<number>): void => {
    file.set(bytes, end);
    end += bytes.length;
  };
  append(SIGNATURE);
  chunks.forEach(([type, parts], i) => {
    append(bigEndian(lengths[i]));
    const start = end;
    append(new TextEncoder().encode(type));
    parts.forEach(append);
    append(bigEndian(job.thread.loops(checksumsLoops).crc32(file.subarray(start), end - start, table)));
  });
  return file.slice();
}
