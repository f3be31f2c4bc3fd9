/** A field as a picture. */
import { allocateSamples, finiteRange, paintRamp, type Depth, type Samples } from '../colour/paint.js';
import { fromLinear, toLinear } from '../colour/srgb.js';
import type { Field } from './resample.js';

export interface Look {
  /** For three channels: how many stops to brighten by. */
  readonly exposure?: number;
  /** For one channel: the values at the two ends of the colour map. Default: the least and the greatest. */
  readonly range?: readonly number[];
}

/** Whether red, green and blue are levels of an 8-bit picture rather than radiance: whole, and far too bright for that. */
export function areEightBitLevels(values: Float64Array): boolean {
  return (
    values.every((value) => Number.isInteger(value) && value >= 0 && value <= 255) &&
    values.some((value) => value >= 16)
  );
}

/** Such levels as light, so that they can be averaged. */
export function levelsToLight(values: Float64Array): Float64Array {
  const lights = Array.from({ length: 256 }, (_, level) => toLinear(level / 255));
  return values.map((level) => lights[level]);
}

export const sliceCount = ({ size }: Pick<Field, 'size'>): number =>
  size.slice(2).reduce((count, side) => count * side, 1);

/** One 2D slice of a field, sharing its values. A 1D field is a slice one cell high. */
export function sliceOf(field: Field, slice: number): Field {
  const length = field.values.length / sliceCount(field);
  const [width, height = 1] = field.size;
  return {
    ...field,
    size: [width, height],
    bounds: [...field.bounds, 0, 1].slice(0, 4),
    values: field.values.subarray(slice * length, (slice + 1) * length),
  };
}

/** Settles a look for a whole field, so that all its slices share one scale. */
export function settleLook({ values, channels }: Field, look: Look): Look {
  return channels === 1 ? { range: look.range ?? finiteRange(values) } : { exposure: look.exposure ?? 0 };
}

function paintRadiance<Bits extends Depth>(
  values: Float64Array,
  exposure: number,
  depth: Bits,
): Samples<Bits> {
  const top = 2 ** depth - 1;
  const gain = 2 ** exposure;
  const encode = (light: number): number => Math.round(top * fromLinear(light));
  // At 8 bits a fine table saves a power for each value.
  const STEPS = 65535;
  const table = depth === 8 ? new Uint8Array(STEPS + 1).map((_, step) => encode(step / STEPS)) : undefined;
  const samples = allocateSamples(values.length / 3, depth);
  for (let cell = 0; 3 * cell < values.length; cell++) {
    if (Number.isNaN(values[3 * cell])) continue;
    for (let k = 0; k < 3; k++) {
      const light = Math.min(1, Math.max(0, values[3 * cell + k] * gain));
      samples[4 * cell + k] = table ? table[(light * STEPS + 0.5) | 0] : encode(light);
    }
    samples[4 * cell + 3] = top;
  }
  return samples;
}

/** One channel goes on the colour map; three are radiance, exposed and encoded as sRGB. */
export function paintField<Bits extends Depth>(field: Field, look: Look, depth: Bits): Samples<Bits> {
  const { range, exposure = 0 } = settleLook(field, look);
  return range ? paintRamp(field.values, range, depth) : paintRadiance(field.values, exposure, depth);
}

/** How near two fields of radiance look: the PSNR, in decibels, of their 8-bit pictures. */
export function pictureCloseness(first: Field, second: Field): number {
  const [a, b] = [first, second].map((field) => paintField(field, {}, 8));
  let error = 0;
  for (let at = 0; at < a.length; at++) if (at % 4 < 3) error += (a[at] - b[at]) ** 2;
  return 10 * Math.log10((255 ** 2 * 0.75 * a.length) / error);
}
