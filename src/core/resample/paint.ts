/** A field as a picture. */
import { COLOUR_MAPS, type ColourMapName } from '../colour/maps.js';
import { allocateSamples, type Depth, type Samples } from '../colour/paint.js';
import { paintOnScale, settleValueScale, type ColourScale, type ScaleOptions } from '../colour/scale.js';
import { fromLinear, toLinear } from '../colour/srgb.js';
import type { Field } from './resample.js';

/** How one value a cell is put on a colour map, and how three are exposed. */
export interface Look extends Readonly<ScaleOptions> {
  /** How many stops to brighten by. */
  readonly exposure?: number;
  readonly colormap?: ColourMapName;
  /** What `range` and `scale` came to for a whole field. It stands in place of them. */
  readonly settled?: ColourScale;
}

/** Whether red, green and blue are levels of an 8-bit picture rather than radiance: whole, and far too bright for that. */
export function areEightBitLevels(values: Float64Array): boolean {
  return (
    values.every((value) => Number.isNaN(value) || (Number.isInteger(value) && value >= 0 && value <= 255)) &&
    values.some((value) => value >= 16)
  );
}

/** A picture's levels as light, so that they can be averaged. */
export function levelsToLight(values: Float64Array, white: number): Float64Array {
  const lights = Array.from({ length: white + 1 }, (_, level) => toLinear(level / white));
  return values.map((level) => lights[level] ?? NaN);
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
  const { colormap = 'ramp', exposure = 0 } = look;
  if (channels !== 1) return { exposure };
  return { colormap, settled: look.settled ?? settleValueScale(values, look, colormap === 'diverging') };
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
  const { settled, colormap = 'ramp', exposure = 0 } = settleLook(field, look);
  return settled
    ? paintOnScale(field.values, settled, depth, COLOUR_MAPS[colormap])
    : paintRadiance(field.values, exposure, depth);
}

/** For each cell of two fields of radiance, the root mean square of what their 8-bit pictures differ by. */
export function pictureErrors(first: Field, second: Field): Float64Array {
  const [a, b] = [first, second].map((field) => paintField(field, {}, 8));
  const squared = (at: number): number => (a[at] - b[at]) ** 2;
  return new Float64Array(a.length / 4).map((_, cell) =>
    Math.sqrt((squared(4 * cell) + squared(4 * cell + 1) + squared(4 * cell + 2)) / 3),
  );
}

/** How near they look: the PSNR of those pictures, in decibels. */
export function pictureCloseness(first: Field, second: Field): number {
  const errors = pictureErrors(first, second);
  return 10 * Math.log10((255 ** 2 * errors.length) / errors.reduce((sum, error) => sum + error * error, 0));
}
