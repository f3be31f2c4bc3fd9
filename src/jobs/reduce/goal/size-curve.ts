/** What a still picture's file would weigh at each score. */
import { packedPixels } from '../../../core/image.js';
import { traceCurve } from '../../../core/quality/curve.js';
import type { Measures } from '../../../core/quality/goals.js';
import { patchworkOf } from '../../../core/quality/patchwork.js';
import { reduceImage, type ReduceResult } from '../../../core/reduce/reduce.js';
import type { Picture } from '../../../formats/image/picture.js';
import type { FileOptions } from '../options.js';
import { preparePicture } from '../prepare.js';
import type { Workshop } from '../workshop.js';
import { withDrafting } from './drafting.js';

/** A larger picture's curve is that of a patchwork of it, scaled. */
const WHOLE_PIXELS = 1_200_000;

/** For PNG or WebP. From the best to the smallest. */
export async function sizeCurve(
  workshop: Workshop,
  source: Picture,
  options: FileOptions,
): Promise<Measures[]> {
  let prepared = preparePicture(source, options);
  const { width, height } = prepared.picture;
  const sample =
    width * height > WHOLE_PIXELS && patchworkOf({ width, height, pixels: packedPixels(prepared.picture) });
  if (sample) {
    const picture = { ...sample, data: new Uint8Array(sample.pixels.buffer), warnings: [] };
    prepared = { picture, subject: picture };
  }
  const plain = (): Promise<ReduceResult> => reduceImage(workshop.pool, prepared.subject, options);
  const points = await withDrafting({ workshop, prepared, options, plain }, ({ job, start, medium }) =>
    traceCurve(job, start.drafter, medium),
  );
  const scale = sample ? (width * height) / sample.pixels.length : 1;
  return points.map(({ score, size }) => ({ score, size: Math.round(size * scale) }));
}
