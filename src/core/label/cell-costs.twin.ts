/** Each returns how many of the first cells SIMD has done. */
import type { Doubles, int, Ints, Singles } from '../runtime/portable.js';

export const costInBulk: (
  gauge: Doubles,
  cells: Ints,
  from: int,
  count: int,
  costs: Doubles,
  to: int,
) => int = () => 0;

export const narrowInBulk: (doubles: Doubles, count: int, singles: Singles, to: int) => int = () => 0;
