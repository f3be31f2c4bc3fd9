/** pngquant's quality scale, from 0 to 100, as near as we can match it from outside. */
import type { Image } from '../../core/image.js';
import { reduceImage } from '../../core/reduce/reduce.js';
import type { JobOptions } from '../../core/runtime/job.js';
import type { Pool } from '../../core/runtime/pool.js';

/**
 * The PSNR of a quick undithered sRGB palette of ours, and the quality that pngquant 2.17 reports for as many
 * colours. `npm run bench -- pngquant-quality` measures how well they agree.
 */
const SCALE: readonly (readonly [psnr: number, quality: number])[] = [
  [22, 0],
  [25, 2],
  [28, 6],
  [30, 18],
  [32, 42],
  [34, 59],
  [36, 72],
  [38, 80],
  [40, 86],
  [42, 90],
  [44, 92],
  [48, 95],
  [52, 98],
  [56, 99],
];

/** pngquant is that much harder on a picture with transparency. */
const ALPHA_DECIBELS = 2;

async function qualityWith(
  pool: Pool,
  image: Image,
  colors: number,
  { threads, signal }: JobOptions,
): Promise<number> {
  const result = await reduceImage(pool, image, {
    colors,
    threads,
    signal,
    dither: 'none',
    space: 'srgb',
    effort: 2,
  });
  if (result.psnr === Infinity) return 100;
  // Transparent pixels have no error, and would make an icon seem better than it is.
  const visible = result.counts.reduce(
    (sum, count, entry) => sum + (result.palette[4 * entry + 3] > 0 ? count : 0),
    0,
  );
  const psnr =
    result.psnr +
    10 * Math.log10(visible / result.indices.length) -
    (visible < result.indices.length ? ALPHA_DECIBELS : 0);
  const above = SCALE.findIndex(([level]) => level > psnr);
  if (above <= 0) return above === 0 ? 0 : 99;
  const [[from, low], [to, high]] = [SCALE[above - 1], SCALE[above]];
  return Math.round(low + ((high - low) * (psnr - from)) / (to - from));
}

/** The fewest colours that reach a quality, to within a tenth, or the most allowed if none do; and what they reach. */
export async function coloursFor(
  pool: Pool,
  image: Image,
  target: number,
  most: number,
  options: JobOptions,
): Promise<{ colors: number; quality: number }> {
  let [low, high, quality] = [1, most, await qualityWith(pool, image, most, options)];
  while (quality >= target && target < 100 && high - low > Math.max(1, high / 10)) {
    const middle = Math.min(high - 1, Math.ceil(Math.sqrt(low * high)));
    const reached = await qualityWith(pool, image, middle, options);
    if (reached >= target) [high, quality] = [middle, reached];
    else low = middle;
  }
  return { colors: high, quality };
}
