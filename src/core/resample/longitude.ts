/** An x that is a longitude in degrees, and the same place again after 360. */
import { finiteRange } from '../colour/paint.js';
import type { Samples } from './samples.js';

const TURN = 360;
/** A grid this wide goes round the world, so what lies beyond one edge is what lies inside the other. */
const GLOBAL_WIDTH = 330;
/** A narrower gap is just one among the samples of the whole world, and no reason to move the seam. */
const LEAST_GAP = 60;

/** Bounds such as 170 to −170 run east over the date line. */
export const eastward = (bounds: readonly number[]): number[] =>
  Array.from(bounds, (edge, at) =>
    at === 1 && edge < bounds[0] && bounds[0] - edge < TURN ? edge + TURN : edge,
  );

/** The middle of the narrowest stretch that holds the samples, if that is far narrower than they are written. */
function middleOf(coords: Float64Array, dimensions: number): number | undefined {
  const [west, east] = finiteRange(coords, 0, dimensions);
  if (east - west <= TURN / 2) return undefined;
  const isTaken = new Uint8Array(TURN + 1);
  for (let at = 0; at < coords.length; at += dimensions) isTaken[Math.floor((coords[at] - west) % TURN)] = 1;
  isTaken[TURN] = 1;
  let [gap, gapMiddle] = [0, 0];
  for (let degree = 1, last = 0; degree <= TURN; degree++) {
    if (!isTaken[degree]) continue;
    if (degree - last > gap) [gap, gapMiddle] = [degree - last, west + (degree + last + 1) / 2];
    last = degree;
  }
  const outside = TURN - (east - west);
  if (gap < LEAST_GAP || gap <= outside + 2 || (gap < TURN / 2 && gap < 2 * outside)) return undefined;
  const middle = gapMiddle + TURN / 2;
  return middle - TURN * Math.floor((middle + TURN / 4) / TURN);
}

/** Moves samples by whole turns: to the bounds, or without any, to each other. */
export function wrapLongitudes(
  samples: Samples,
  dimensions: number,
  bounds: readonly number[] | undefined,
): Samples {
  const middle = bounds ? (bounds[0] + bounds[1]) / 2 : middleOf(samples.coords, dimensions);
  if (middle === undefined) return samples;
  const reach = Math.max(TURN / 2, bounds ? bounds[1] - middle : 0);
  let { coords } = samples;
  for (let at = 0; at < coords.length; at += dimensions) {
    if (Math.abs(coords[at] - middle) <= reach) continue;
    if (coords === samples.coords) coords = coords.slice();
    coords[at] -= TURN * Math.round((coords[at] - middle) / TURN);
  }
  return { ...samples, coords };
}

/** The northmost and southmost samples of each degree of longitude. */
function outermostOf({ coords, count }: Samples, dimensions: number): number[] {
  if (dimensions < 2) return [];
  const degreeOf = (at: number): number =>
    Math.floor(coords[at] - TURN * Math.floor(coords[at] / TURN)) % TURN;
  const [south, north] = [Infinity, -Infinity].map((far) => new Float64Array(TURN).fill(far));
  for (let at = 0; at < coords.length; at += dimensions) {
    const degree = degreeOf(at);
    south[degree] = Math.min(south[degree], coords[at + 1]);
    north[degree] = Math.max(north[degree], coords[at + 1]);
  }
  const outermost = [];
  for (let sample = 0, at = 0; sample < count; sample++, at += dimensions) {
    const degree = degreeOf(at);
    if (coords[at + 1] === south[degree] || coords[at + 1] === north[degree]) outermost.push(sample);
  }
  return outermost;
}

/**
 * For a grid round the world, each sample again after the others, a turn further on the far side of the seam. Towards
 * the poles a triangle may be a whole turn wide, so the outermost come a third time, a turn the other way.
 */
export function withFarSide(samples: Samples, dimensions: number, [west, east]: readonly number[]): Samples {
  if (east - west < GLOBAL_WIDTH) return samples;
  const outermost = outermostOf(samples, dimensions);
  const count = 2 * samples.count + outermost.length;
  const repeat = (numbers: Float64Array, width: number): Float64Array => {
    const all = new Float64Array(count * width);
    for (const start of [0, numbers.length]) all.set(numbers, start);
    outermost.forEach((sample, at) =>
      all.set(numbers.subarray(sample * width, (sample + 1) * width), 2 * numbers.length + at * width),
    );
    return all;
  };
  const coords = repeat(samples.coords, dimensions);
  for (let at = samples.coords.length; at < coords.length; at += dimensions) {
    const turn = coords[at] < (west + east) / 2 ? TURN : -TURN;
    coords[at] += at < 2 * samples.coords.length ? turn : -turn;
  }
  return { ...samples, count, coords, values: samples.values && repeat(samples.values, samples.channels) };
}
