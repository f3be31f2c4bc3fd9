/** Packs and filters rows of one-byte pixels (sections 7 and 9 of the PNG specification). */
import { min, pick, type Bytes, type int, type Ints } from '../../core/runtime/portable.js';
import { paeth } from './unfilter.kernel.js';

/** In place: a row of indices becomes one of `depth` bits each, the first in the highest bits. */
export function packRow(row: Bytes, width: int, depth: int): void {
  for (let x = 0, at = 0; x < width; at++) {
    let byte = 0;
    for (let shift = 8 - depth; shift >= 0 && x < width; shift -= depth) byte |= row[x++] << shift;
    row[at] = byte;
  }
}

function predicted(filter: int, left: int, above: int, corner: int): int {
  if (filter === 4) return paeth(left, above, corner);
  return pick(filter === 1, left, pick(filter === 2, above, (left + above) >> 1));
}

/** In place, with one of the filters 1 to 4. The row above is not yet filtered, or is all zeros. */
export function filterRow(row: Bytes, above: Bytes, length: int, filter: int): void {
  for (let x = length - 1; x > 0; x--) row[x] -= predicted(filter, row[x - 1], above[x], above[x - 1]);
  row[0] -= predicted(filter, 0, above[0], 0);
}

/** The sum of the sizes of what a filter would leave of every other byte of a row. */
export function sumResiduals(row: Bytes, above: Bytes, length: int, filter: int): int {
  let sum = 0;
  for (let x = 1; x < length; x += 2) {
    const residual = (row[x] - predicted(filter, row[x - 1], above[x], above[x - 1])) & 255;
    sum += min(residual, 256 - residual);
  }
  return sum;
}

/** Counts what a filter would leave of a row, but for values that go on a run, which cost next to nothing. */
export function countResiduals(row: Bytes, above: Bytes, length: int, filter: int, counts: Ints): void {
  for (let x = 1, last = 0, run = 0; x < length; x++) {
    const residual = (row[x] - predicted(filter, row[x - 1], above[x], above[x - 1])) & 255;
    run = pick(residual === last, run + 1, 0);
    last = residual;
    counts[residual] += pick(run < 6, 1, 0);
  }
}
