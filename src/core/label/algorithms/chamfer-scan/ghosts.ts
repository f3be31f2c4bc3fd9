/** A periodic axis is scanned with ghost cells at both ends, which stand for the cells at the other end. */
import { cellCount, stridesOf } from '../../grid.js';

/** `ghosts` is their number at each end of each axis. `size` includes them. */
export interface Widened {
  readonly size: readonly number[];
  readonly ghosts: readonly number[];
}

/** Calls back with where each row of real cells starts, in the grid without ghosts and in the one with them. */
export function forEachRealRow({ size, ghosts }: Widened, visit: (real: number, wide: number) => void): void {
  const sides = size.map((side, axis) => side - 2 * ghosts[axis]);
  const strides = stridesOf(size);
  for (let real = 0, cells = cellCount(sides); real < cells; real += sides[0]) {
    let wide = 0;
    for (let axis = 0, rest = real; axis < size.length; rest = Math.floor(rest / sides[axis++]))
      wide += ((rest % sides[axis]) + ghosts[axis]) * strides[axis];
    visit(real, wide);
  }
}

/** Gives every ghost the key of its cell. The first key is at `start`, and `strides` allow for the margins. */
export function refreshGhosts(
  grid: Widened,
  keys: Float64Array,
  start: number,
  strides: readonly number[],
  axis: number = strides.length - 1,
): void {
  const { size, ghosts } = grid;
  for (let index = 0; axis > 0 && index < size[axis]; index++)
    refreshGhosts(grid, keys, start + index * strides[axis], strides, axis - 1);
  const band = ghosts[axis] * strides[axis];
  const period = size[axis] * strides[axis] - 2 * band;
  if (band === 0) return;
  keys.copyWithin(start, start + period, start + period + band);
  keys.copyWithin(start + band + period, start + band, start + 2 * band);
}
