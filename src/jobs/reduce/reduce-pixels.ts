/** The library's `reduce()`: pixels to a palette and indices, which for a quality are chosen for a small PNG. */
import { settle, type Given } from '../../core/declarations.js';
import { checkImage, type Image } from '../../core/image.js';
import type { ReduceOptions as PlainOptions } from '../../core/reduce/options.js';
import { reduceImage, type ReduceResult as PlainResult } from '../../core/reduce/reduce.js';
import type { Pool } from '../../core/runtime/pool.js';
import { reduceToGoal } from './goal/reduce-to-goal.js';
import { FILE_OPTIONS } from './options.js';

const QUALITY_OPTION = { quality: FILE_OPTIONS.quality };

export interface ReduceOptions extends PlainOptions, Given<typeof QUALITY_OPTION> {}

export interface ReduceResult extends PlainResult {
  /** In SSIMULACRA 2. It is worked out only for a quality. */
  readonly score?: number;
}

export async function reducePixels(
  pool: Pool,
  image: Image,
  options: ReduceOptions = {},
): Promise<ReduceResult> {
  if (settle(QUALITY_OPTION, options).quality === undefined) return reduceImage(pool, image, options);
  checkImage(image);
  const picture = { width: image.width, height: image.height, data: image.data, warnings: [] };
  const workshop = {
    pool,
    encodeWebp: (): Promise<never> => Promise.reject(new Error('only PNG is weighed')),
  };
  const asPng = { ...options, format: 'png', maxBytes: undefined } as const;
  const { width, height, palette, inks, indices, counts, psnr, score, warnings } = await reduceToGoal(
    workshop,
    { picture, subject: picture },
    asPng,
  );
  return { width, height, palette, inks, indices, counts, psnr, score, warnings };
}
