/** Writes an indexed PNG with exactly the given palette, which sharp cannot do: it always quantises again. */
import { checkInteger, refuse } from '../../core/check.js';
import { settle, type Given } from '../../core/declarations.js';
import type { IndexedImage } from '../../core/image.js';
import type { Job, JobOptions } from '../../core/runtime/job.js';
import type { Pool } from '../../core/runtime/pool.js';
import { REDUCE_OPTIONS } from '../../core/reduce/options.js';
import { changedPart, frameCount, type Carried, type Rectangle } from '../image/picture.js';
import { carriedChunks } from '../png/carried.js';
import { assemblePng, bigEndian, compressRows, headerChunk } from '../png/write.js';

const PNG_OPTIONS = { effort: REDUCE_OPTIONS.effort };

export interface PngOptions extends Given<typeof PNG_OPTIONS>, JobOptions {}

const INDEXED_COLOUR = 3;

/** Each row behind its filter byte. That is always 0: differences between indices mean nothing. */
function packRows(
  job: Job,
  { width, height, indices }: Omit<IndexedImage, 'palette'>,
  depth: number,
): [rows: Uint8Array, stride: number] {
  const stride = 1 + Math.ceil((width * depth) / 8);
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
  return [rows, stride];
}

/** A frame that replaces its rectangle and stays. Its delay is a fraction of a second, in two 16-bit numbers. */
function frameControl({ width, height, left, top }: Rectangle, delay: number): number[][] {
  const fitting = [1000, 100, 60, 30, 24, 10, 1].filter((perSecond) => (delay * perSecond) / 1000 <= 65535);
  const perSecond =
    fitting.find((candidate) => Math.abs((((delay * candidate) / 1000 + 0.5) % 1) - 0.5) < 1e-9) ??
    fitting[0] ??
    1;
  return [
    ...[width, height, left, top, Math.round((delay * perSecond) / 1000) * 65536 + perSecond].map(bigEndian),
    [0, 0],
  ];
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

export async function writeAnimatedPng(
  pool: Pool,
  image: IndexedImage,
  options: PngOptions = {},
  carried: Carried = {},
): Promise<Uint8Array<ArrayBuffer>> {
  checkIndexed(image);
  const { effort } = settle(PNG_OPTIONS, options);
  const { width, height, palette } = image;
  const depth = [1, 2, 4].find((bits) => palette.length / 4 <= 2 ** bits) ?? 8;
  // With few colours there are more matches to choose among, and half the bytes or less to search.
  const searching = depth < 8 ? Math.min(10, effort + 3) : effort;
  const alphas = palette.filter((_, at) => at % 4 === 3);
  const listedAlphas = alphas.subarray(0, alphas.findLastIndex((alpha) => alpha < 255) + 1);

  return pool.run(options, async (job: Job): Promise<Uint8Array<ArrayBuffer>> => {
    const { animation } = carried;
    const chunks = [
      headerChunk(width, height / frameCount(carried), depth, INDEXED_COLOUR),
      ...carriedChunks(carried),
    ];
    chunks.push(['PLTE', [palette.filter((_, at) => at % 4 < 3)]]);
    if (listedAlphas.length > 0) chunks.push(['tRNS', [listedAlphas]]);
    if (animation) chunks.push(['acTL', [bigEndian(animation.delays.length), bigEndian(animation.plays)]]);
    for (let frame = 0, sequence = 0; frame < frameCount(carried); frame++) {
      const part = changedPart({ ...image, animation }, frame);
      if (animation)
        chunks.push(['fcTL', [bigEndian(sequence++), ...frameControl(part, animation.delays[frame])]]);
      const data = await job.borrowing(() => compressRows(job, ...packRows(job, part, depth), searching));
      chunks.push(frame === 0 ? ['IDAT', data] : ['fdAT', [bigEndian(sequence++), ...data]]);
    }
    return assemblePng(job, chunks);
  });
}
