/** Numbers as RGBA pixels, at 8 or 16 bits. Cells that are not finite are transparent. */
import { rampTable, type ColourMap } from './maps.js';

export type Depth = 8 | 16;
export type Samples<Bits extends Depth> = Bits extends 8 ? Uint8ClampedArray : Uint16Array;

export function allocateSamples<Bits extends Depth>(pixels: number, depth: Bits): Samples<Bits> {
  return (depth === 8 ? new Uint8ClampedArray(4 * pixels) : new Uint16Array(4 * pixels)) as Samples<Bits>;
}

/** The least and the greatest finite value, of every `stride`-th from `first`. Both 0 if there is none. */
export function finiteRange(
  values: Float32Array | Float64Array,
  first: number = 0,
  stride: number = 1,
): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (let at = first; at < values.length; at += stride) {
    const value = values[at];
    if (value < low && value > -Infinity) low = value;
    if (value > high && value < Infinity) high = value;
  }
  return low <= high ? [low, high] : [0, 0];
}

/** One value a cell, on the perceptual ramp or another map. */
export function paintRamp<Bits extends Depth>(
  values: Float32Array | Float64Array,
  [low, high]: readonly number[],
  depth: Bits,
  map?: ColourMap,
): Samples<Bits> {
  const top = 2 ** depth - 1;
  const steps = depth === 8 ? 1024 : 65536;
  const table = rampTable(steps, top, map);
  const scale = high === low ? 0 : (steps - 1) / (high - low);
  const samples = allocateSamples(values.length, depth);
  for (let cell = 0; cell < values.length; cell++) {
    if (!Number.isFinite(values[cell])) continue;
    const step = 3 * (Math.min(steps - 1, Math.max(0, (values[cell] - low) * scale + 0.5)) | 0);
    samples[4 * cell] = table[step];
    samples[4 * cell + 1] = table[step + 1];
    samples[4 * cell + 2] = table[step + 2];
    samples[4 * cell + 3] = top;
  }
  return samples;
}
