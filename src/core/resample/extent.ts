import { finiteRange } from '../colour/paint.js';

/** As x0, x1, y0, y1, … An axis along which all samples agree is given the length `least`. */
export function extentOf(coords: Float64Array, dimensions: number, least: number = 1): number[] {
  return Array.from({ length: dimensions }, (_, axis) => finiteRange(coords, axis, dimensions)).flatMap(
    ([low, high]) => (low < high ? [low, high] : [low - least / 2, high + least / 2]),
  );
}

/** A distance that the rounding of coordinates as large as these can account for. */
export const roundingOf = (coordinates: readonly number[]): number =>
  2 ** -50 * Math.max(...coordinates.map(Math.abs));
