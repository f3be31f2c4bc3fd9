/** A user's module that calls all of the library. It is type-checked, and run in Node and in a page. */
import { distanceTransform, encodePng, label, reduce, resample, VoronetteError } from 'voronette';
import type { Image, LabelResult } from 'voronette';

// So that their types, too, are checked with no library's passed over.
export type { ReduceFileResult } from 'voronette/files';
export type { Options } from 'voronette/imagemin';

const SIDE = 512;

/** FNV-1a, so that large results can be compared between hosts. */
function digest(values: Int32Array | Uint8Array): number {
  let hash = 0x811c9dc5;
  for (const value of values) hash = Math.imul(hash ^ value, 0x01000193);
  return hash;
}

export async function smallJobs(): Promise<object> {
  const { labels }: LabelResult = await label({ size: [4, 1], sites: Float64Array.of(0, 0, 3, 0) });
  const mask = Uint8Array.of(1, 0, 0, 0);
  const distances: Float32Array = await distanceTransform({ size: [4, 1], mask, float32: true });
  const { values } = await resample({ size: [2, 1], coords: [0, 0, 1, 1], values: [10, 20] });
  // @ts-expect-error A size is a list of numbers. Were the types lost, this would pass as `any`.
  const refusal: unknown = await label({ size: 'large', mask }).catch((error: unknown) => error);
  return {
    labels: [...labels],
    distances: [...distances],
    values: [...values],
    refused: refusal instanceof VoronetteError,
  };
}

/** Large enough to be shared among threads. */
export async function largeJobs(): Promise<object> {
  const sites = Float64Array.from({ length: 4000 }, (_, i) => (i * i * 0.618) % SIDE);
  const { labels } = await label({ size: [SIDE, SIDE], sites, threads: 2 });
  const data = Uint8Array.from({ length: SIDE * SIDE * 4 }, (_, i) =>
    i % 4 === 3 ? 255 : labels[i >> 2] * (3 + 2 * (i % 4)),
  );
  const image: Image = { width: SIDE, height: SIDE, data };
  const png = await encodePng(await reduce(image, { colors: 16, threads: 2 }));
  return { labels: digest(labels), png: digest(png) };
}
