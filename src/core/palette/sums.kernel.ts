import { toFloat, type Doubles, type float, type int, type Shorts } from '../runtime/portable.js';

/** Adds point `at` to the five sums from `first` on: its weight, and its weighted position along each axis. */
export function addPoint(sums: Doubles, first: int, points: Shorts, at: int, weight: float): void {
  sums[first] += weight;
  sums[first + 1] += weight * toFloat(points[4 * at]);
  sums[first + 2] += weight * toFloat(points[4 * at + 1]);
  sums[first + 3] += weight * toFloat(points[4 * at + 2]);
  sums[first + 4] += weight * toFloat(points[4 * at + 3]);
}
