/** Each returns how many of the first cells SIMD has done. */
import type { Doubles, float, int, Ints, Singles } from '../runtime/portable.js';

export const sitesInBulk: (
  metric: float,
  coordinates: Doubles,
  dimensions: int,
  point: Doubles,
  origin: float,
  spacing: float,
  x: int,
  cells: int,
  order: int,
  labels: Ints,
  from: int,
  distances: Doubles,
  to: int,
) => int = () => 0;

export const narrowInBulk: (doubles: Doubles, count: int, singles: Singles, to: int) => int = () => 0;
