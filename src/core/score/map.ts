/** Where the score sees error, as one map at the picture's own size. */
import type { Image } from '../image.js';
import type { Job, JobOptions } from '../runtime/job.js';
import type { Pool } from '../runtime/pool.js';
import { shareImage } from '../runtime/share-image.js';
import { checkPair, Judge } from './judge.js';
import { scalesOf } from './planes.js';

interface Level {
  readonly width: number;
  readonly height: number;
  readonly errors: Float32Array;
}

/** Adds a level to the one of twice its size, interpolating between the centres of its pixels. */
function addDoubled(coarse: Level, { width, height, errors }: Level): void {
  const beside = (at: number, side: number): number =>
    Math.max(0, Math.min(side - 1, (at >> 1) + 2 * (at & 1) - 1));
  for (let y = 0; y < height; y++) {
    const [near, far] = [y >> 1, beside(y, coarse.height)].map((row) =>
      coarse.errors.subarray(row * coarse.width),
    );
    for (let x = 0; x < width; x++) {
      const other = beside(x, coarse.width);
      errors[y * width + x] += (9 * near[x >> 1] + 3 * (near[other] + far[x >> 1]) + far[other]) / 16;
    }
  }
}

/** The score, and the error at each pixel. `scoreOf` their mean is the score. */
export async function mapScore(
  pool: Pool,
  original: Image,
  result: Image,
  options: JobOptions = {},
): Promise<{ score: number; errors: Float32Array }> {
  checkPair(original, result);
  return pool.run(options, async (job: Job) => {
    const image = shareImage(job, original);
    const [judge, rendition] = [new Judge(job, image), shareImage(job, result)];
    const verdict = await judge.judge(rendition);
    const levels = scalesOf(image).map((size) => ({
      ...size,
      errors: new Float32Array(size.width * size.height),
    }));
    for (const { scale, map } of await judge.locate(rendition, verdict)) {
      const { errors } = levels[scale];
      for (let at = 0; at < map.length; at++) errors[at] += map[at];
      await job.checkpoint();
    }
    for (let scale = levels.length - 1; scale > 0; scale--) addDoubled(levels[scale], levels[scale - 1]);
    // A tiny picture is scored with a margin.
    const [{ width, errors }] = levels;
    for (let y = 1; y < image.height && width > image.width; y++)
      errors.copyWithin(y * image.width, y * width, y * width + image.width);
    return { score: verdict.score, errors: errors.subarray(0, image.pixels.length) };
  });
}
