/**
 * A short cut for the commonest PNG: 8-bit RGB or RGBA, not interlaced, in sRGB. Loading sharp takes longer than
 * reducing a small photo. Any other file, and any with a fault, is left to sharp.
 */
import type { Image } from '../../core/image.js';
import type { Job } from '../../core/runtime/job.js';
import { joinBytes } from '../byte-stream.js';
import { headerOf, type Chunk } from './chunks.js';
import * as unfilterLoops from './unfilter.kernel.js';

/** Inflates a zlib stream that should come to `length` bytes. Undefined if it is damaged. */
export type Inflate = (bytes: Uint8Array, length: number) => Uint8Array | undefined;

/** Beyond this sharp's loading time is nothing, and its streaming saves memory. */
const MAX_PIXELS = 16e6;
const CHANNELS: Partial<Record<number, number>> = { 2: 3, 6: 4 };
const CHANGE_THE_PIXELS = ['iCCP', 'cICP', 'tRNS', 'eXIf', 'acTL'];

function isPlain({ type }: Chunk): boolean {
  const isOptional = type[0] >= 'a';
  return isOptional ? !CHANGE_THE_PIXELS.includes(type) : ['IHDR', 'IDAT', 'IEND'].includes(type);
}

export function readCommonPng(job: Job, chunks: readonly Chunk[], inflate: Inflate): Image | undefined {
  const { width, height, depth, colourType, interlaced } = headerOf(chunks);
  const channels = CHANNELS[colourType];
  if (!channels || depth !== 8 || interlaced || !chunks.every(isPlain)) return undefined;
  if (width * height === 0 || width * height > MAX_PIXELS) return undefined;

  const stride = 1 + width * channels;
  const filtered = inflate(
    joinBytes(chunks.filter(({ type }) => type === 'IDAT').map(({ data }) => data)),
    stride * height,
  );
  if (filtered?.length !== stride * height) return undefined;

  // Two rows take turns as the one being unfiltered and the one above it.
  const { loops } = job.thread;
  const rows = job.allocate(Uint8Array, 2 * stride).fill(0);
  const row = job.allocate(Int32Array, width);
  const pixels = new Int32Array(width * height);
  for (let y = 0; y < height; y++) {
    const here = (y % 2) * stride;
    rows.set(filtered.subarray(y * stride, (y + 1) * stride), here);
    if (rows[here] > 4) return undefined;
    loops(unfilterLoops).unfilterRow(rows, rows[here], here + 1, stride - here + 1, stride - 1, channels);
    loops(unfilterLoops).widenRow(rows, here + 1, width, channels, row);
    pixels.set(row, y * width);
  }
  return { width, height, data: new Uint8Array(pixels.buffer) };
}
