/**
 * The twin of traversal.ts. Each function writes one chunk's path, a vector of (x, y, z, spare) indices a cell.
 * A path is taken four stops at a time, so its last stop is repeated up to a multiple of four.
 */
import { depth, height, width } from './scene.simd.js';

export const STOP: usize = 16;

function padToFour(path: usize, end: usize): usize {
  for (; (end - path) % (4 * STOP) != 0; end += STOP) v128.store(end, v128.load(end - STOP));
  return end;
}

/** No four stops span two rows, unless rows are shorter than that. Returns the path's end. */
export function traceRaster(first: i32, end: i32, path: usize): usize {
  const across = i32x4(1, 0, 0, 0);
  let next = path;
  for (let cell = first; cell < end;) {
    const row = cell / width;
    let stop = i32x4(cell - row * width, row % height, row / height, 0);
    for (const rowEnd = min(end, (row + 1) * width); cell < rowEnd; cell++, next += STOP) {
      v128.store(next, stop);
      stop = i32x4.add(stop, across);
    }
    if (width >= 4) next = padToFour(path, next);
  }
  return padToFour(path, next);
}

/**
 * Splits the cube at a cell into its halves, a level at a time, and leaves out those outside the grid. `steps` has
 * for each orientation its `halves` in order: a half's corner and, in the spare lane, its own orientation.
 * `other` is as large as `path`. Returns the path's end.
 */
export function traceHilbert(
  cell: i32,
  orientation: i32,
  level: i32,
  steps: usize,
  halves: i32,
  path: usize,
  other: usize,
): usize {
  const last = i32x4(width - 1, height - 1, depth - 1, i32.MAX_VALUE);
  const row = cell / width;
  const stepBytes = <usize>halves * STOP;
  let cubes = level & 1 ? other : path;
  let end = cubes + STOP;
  const corner = i32x4.shr_u(i32x4(cell - row * width, row % height, row / height, 0), level);
  v128.store(cubes, i32x4.replace_lane(corner, 3, orientation));
  while (level-- > 0) {
    const lastHalf = i32x4.shr_u(last, level);
    const parts = level & 1 ? other : path;
    let next = parts;
    for (let cube = cubes; cube < end; cube += STOP) {
      const start = i32x4.replace_lane(i32x4.shl(v128.load(cube), 1), 3, 0);
      let step = steps + load<usize>(cube, 12) * stepBytes;
      for (const stepsEnd = step + stepBytes; step < stepsEnd; step += 2 * STOP) {
        const first = i32x4.add(start, v128.load(step));
        const second = i32x4.add(start, v128.load(step, STOP));
        v128.store(next, first);
        if (!v128.any_true(i32x4.gt_s(first, lastHalf))) next += STOP;
        v128.store(next, second);
        if (!v128.any_true(i32x4.gt_s(second, lastHalf))) next += STOP;
      }
    }
    cubes = parts;
    end = next;
  }
  return padToFour(path, end);
}
