/** Writes a PNG that is not indexed. It is ours, not sharp's, so that the page can write the same file. */
import type { Job, JobOptions } from '../../core/runtime/job.js';
import type { Pool } from '../../core/runtime/pool.js';
import { assemblePng, compressRows, headerChunk } from './write.js';

export interface DirectImage {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha, at 8 or 16 bits. */
  readonly data: Uint8Array | Uint8ClampedArray | Uint16Array;
  /** Its red stands for all three. */
  readonly isGrey?: boolean;
}

/** By the number of channels. */
const COLOUR_TYPES = [0, 4, 2, 6];
const FILTER_UP = 2;
const EFFORT = 3;

/** Leaves out the alpha channel if all is opaque. */
export function writeDirectPng(
  pool: Pool,
  { width, height, data, isGrey }: DirectImage,
  options: JobOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const wide = data.BYTES_PER_ELEMENT === 2;
  let channels = 3;
  for (let at = 3; at < data.length && channels === 3; at += 4)
    if (data[at] !== (wide ? 65535 : 255)) channels = 4;
  const [count, step] = isGrey ? [channels - 2, 3] : [channels, 1];
  const stride = 1 + width * count * data.BYTES_PER_ELEMENT;

  return pool.run(options, async (job: Job): Promise<Uint8Array<ArrayBuffer>> => {
    const rows = job.allocate(Uint8Array, stride * height);
    for (let y = 0, at = 0; y < height; y++) {
      rows[at++] = FILTER_UP;
      for (let pixel = 4 * y * width, end = pixel + 4 * width; pixel < end; pixel += 4) {
        for (let sample = pixel; sample < pixel + count * step; sample += step) {
          const above = y > 0 ? data[sample - 4 * width] : 0;
          if (wide) rows[at++] = (data[sample] >> 8) - (above >> 8);
          rows[at++] = data[sample] - above;
        }
      }
    }
    const header = headerChunk(width, height, wide ? 16 : 8, COLOUR_TYPES[count - 1]);
    return assemblePng(job, [header, ['IDAT', await compressRows(job, rows, stride, EFFORT)]]);
  });
}
