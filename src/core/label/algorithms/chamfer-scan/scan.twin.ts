/** Each returns how many cells of a row SIMD has done. */
import type { Bytes, Doubles, float, int, Ints } from '../../../runtime/portable.js';

export const plantInBulk: (mask: Bytes, first: int, width: int, keys: Doubles, start: int) => int = () => 0;

export const relaxInBulk: (
  keys: Doubles,
  start: int,
  width: int,
  direction: int,
  offsets: Ints,
  weights: Doubles,
  steps: int,
  along: float,
) => int = () => 0;

export const readInBulk: (
  keys: Doubles,
  start: int,
  width: int,
  unit: float,
  labels: Ints,
  first: int,
) => int = () => 0;
