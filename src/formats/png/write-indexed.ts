/** Writes an indexed PNG with exactly the given palette, which sharp cannot do: it always quantises again. */
import { checkInteger, refuse } from '../../core/check.js';
import type { IndexedImage } from '../../core/image.js';
import type { Job, JobOptions } from '../../core/parallel/job.js';
import type { Pool } from '../../core/parallel/pool.js';
import { REDUCE_DEFAULTS } from '../../core/reduce/options.js';
import { assemblePng, compressRows, headerChunk, type NewChunk } from './write.js';

export interface PngOptions extends JobOptions {
  /** From 1 to 10: more time for a slightly smaller file. Default 5. */
  effort?: number;
}

const INDEXED_COLOUR = 3;

/** Each row behind its filter byte. That is always 0: differences between indices mean nothing. */
function packRows(
  job: Job,
  { width, height, indices }: IndexedImage,
  depth: number,
  stride: number,
): Uint8Array {
  const rows = job.allocate(Uint8Array, stride * height);
  for (let y = 0; y < height; y++) {
    const row = indices.subarray(y * width, (y + 1) * width);
    const start = y * stride + 1;
    rows[start - 1] = 0;
    if (depth === 8) {
      rows.set(row, start);
      continue;
    }
    rows.fill(0, start, start + stride - 1);
    for (let x = 0, bit = 0; x < width; x++, bit += depth)
      rows[start + (bit >> 3)] |= row[x] << (8 - depth - (bit & 7));
  }
  return rows;
}

function checkIndexed({ width, height, palette, indices }: IndexedImage): void {
  checkInteger('width', width, 1, 2 ** 31 - 1);
  checkInteger('height', height, 1, 2 ** 31 - 1);
  const entries = checkInteger('the number of RGBA entries in the palette', palette.length / 4, 1, 256);
  if (indices.length !== width * height)
    refuse('the number of indices', `${width}×${height}`, indices.length);
  for (let at = 0; at < indices.length && entries < 256; at++) {
    if (indices[at] >= entries) refuse(`the index of pixel ${at}`, `below ${entries}`, indices[at]);
  }
}

export async function writeIndexedPng(
  pool: Pool,
  image: IndexedImage,
  options: PngOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  checkIndexed(image);
  const effort = checkInteger('effort', options.effort ?? REDUCE_DEFAULTS.effort, 1, 10);
  const { width, height, palette } = image;
  const depth = [1, 2, 4].find((bits) => palette.length / 4 <= 2 ** bits) ?? 8;
  const stride = 1 + Math.ceil((width * depth) / 8);
  const alphas = palette.filter((_, at) => at % 4 === 3);
  const listedAlphas = alphas.subarray(0, alphas.findLastIndex((alpha) => alpha < 255) + 1);

  return pool.run(options, async (job: Job): Promise<Uint8Array<ArrayBuffer>> => {
    const rows = packRows(job, image, depth, stride);
    const transparency: NewChunk[] = listedAlphas.length > 0 ? [['tRNS', [listedAlphas]]] : [];
    return assemblePng(job, [
      headerChunk(width, height, depth, INDEXED_COLOUR),
      ['PLTE', [palette.filter((_, at) => at % 4 < 3)]],
      ...transparency,
      ['IDAT', await compressRows(job, rows, stride, effort)],
    ]);
  });
}
