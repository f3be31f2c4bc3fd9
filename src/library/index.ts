/**
 * The library. All that is exported here is a promise to its users, so keep it small.
 * It is built for pages too, so it may need nothing of Node but `#pool`, which package.json maps for each host.
 */
import { pool } from '#pool';
import type { Image, IndexedImage } from '../core/image.js';
import { transformDistances, type DistanceOptions } from '../core/label/distance-transform.js';
import { labelGrid, type LabelResult } from '../core/label/label.js';
import type { LabelInput, LabelOptions } from '../core/label/options.js';
import type { ResampleInput, ResampleOptions } from '../core/resample/options.js';
import { resampleGrid, type ResampleResult } from '../core/resample/resample.js';
import { writeIndexedPng, type PngOptions } from '../formats/png/write-indexed.js';
import { reducePixels, type ReduceOptions, type ReduceResult } from '../jobs/reduce/reduce-pixels.js';
import './webassembly-names.js';

export { VoronetteError } from '../core/errors.js';
export type {
  DistanceOptions,
  Image,
  IndexedImage,
  LabelInput,
  LabelOptions,
  LabelResult,
  PngOptions,
  ReduceOptions,
  ReduceResult,
  ResampleInput,
  ResampleOptions,
  ResampleResult,
};

/** Gives every cell of a grid its nearest site. Options may stand beside the grid, or in a second argument. */
export function label(input: LabelInput & LabelOptions, options?: LabelOptions): Promise<LabelResult> {
  return labelGrid(pool, { ...input, ...options });
}

/** The distances of `label()` alone, worked out on all threads, in float64 or float32. */
export function distanceTransform(
  input: LabelInput & DistanceOptions & { float32: true },
): Promise<Float32Array>;
export function distanceTransform(
  input: LabelInput & DistanceOptions & { float32?: false },
): Promise<Float64Array>;
export function distanceTransform(input: LabelInput & DistanceOptions): Promise<Float32Array | Float64Array>;
export function distanceTransform(input: LabelInput & DistanceOptions): Promise<Float32Array | Float64Array> {
  return transformDistances(pool, input);
}

/** Reduces an image to a palette of at most 256 colours. */
export function reduce(image: Image, options?: ReduceOptions): Promise<ReduceResult> {
  return reducePixels(pool, image, options);
}

/** The bytes of an indexed PNG with exactly the image's palette, at the smallest bit depth that holds it. */
export function encodePng(image: IndexedImage, options?: PngOptions): Promise<Uint8Array> {
  return writeIndexedPng(pool, image, options);
}

/** Puts scattered samples onto a grid. Options may stand beside the samples, or in a second argument. */
export function resample(
  input: ResampleInput & ResampleOptions,
  options?: ResampleOptions,
): Promise<ResampleResult> {
  return resampleGrid(pool, { ...input, ...options });
}
