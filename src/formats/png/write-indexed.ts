/** Writes an indexed PNG with exactly the given palette, which sharp cannot do: it always quantises again. */
import { checkInteger, refuse } from '../../core/check.js';
import { settle, type Given } from '../../core/declarations.js';
import type { IndexedImage } from '../../core/image.js';
import type { Job, JobOptions } from '../../core/runtime/job.js';
import type { Pool } from '../../core/runtime/pool.js';
import { REDUCE_OPTIONS } from '../../core/reduce/options.js';
import type { Carried } from '../image/picture.js';
import { carriedChunks } from './carried.js';
import { compressIndices } from './indexed-rows.js';
import { assemblePng, headerChunk } from './write.js';

const PNG_OPTIONS = { effort: REDUCE_OPTIONS.effort };

export interface PngOptions extends Given<typeof PNG_OPTIONS>, JobOptions {}

const INDEXED_COLOUR = 3;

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

export interface Encoding {
  readonly effort: number;
  readonly carried: Carried;
  /** Whether a short palette's indices may take a byte each, if that compresses better than packing them. */
  readonly anyDepth?: boolean;
}

/** Within a job, and for an image that is known to be sound. */
export async function encodeIndexed(
  job: Job,
  image: IndexedImage,
  { effort, carried, anyDepth }: Encoding,
): Promise<Uint8Array<ArrayBuffer>> {
  const { width, height, palette } = image;
  const alphas = palette.filter((_, at) => at % 4 === 3);
  const listedAlphas = alphas.subarray(0, alphas.findLastIndex((alpha) => alpha < 255) + 1);
  const atDepth = (depth: number): Promise<Uint8Array<ArrayBuffer>> =>
    job.borrowing(async () => {
      const chunks = [headerChunk(width, height, depth, INDEXED_COLOUR), ...carriedChunks(carried)];
      chunks.push(['PLTE', [palette.filter((_, at) => at % 4 < 3)]]);
      if (listedAlphas.length > 0) chunks.push(['tRNS', [listedAlphas]]);
      chunks.push(['IDAT', await compressIndices(job, image, depth, effort)]);
      return assemblePng(job, chunks);
    });
  const depth = [1, 2, 4].find((bits) => alphas.length <= 2 ** bits) ?? 8;
  const packed = await atDepth(depth);
  const unpacked = anyDepth && depth < 8 ? await atDepth(8) : packed;
  return unpacked.length < packed.length ? unpacked : packed;
}

export async function writeIndexedPng(
  pool: Pool,
  image: IndexedImage,
  options: PngOptions = {},
  carried: Carried = {},
): Promise<Uint8Array<ArrayBuffer>> {
  checkIndexed(image);
  const { effort } = settle(PNG_OPTIONS, options);
  return pool.run(options, (job: Job) => encodeIndexed(job, image, { effort, carried }));
}
