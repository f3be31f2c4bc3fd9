/** It returns how many of the first cells SIMD has done. */
import type { Doubles, int, Ints } from '../runtime/portable.js';

export const costInBulk: (
  gauge: Doubles,
  cells: Ints,
  from: int,
  count: int,
  costs: Doubles,
  to: int,
) => int = () => 0;
