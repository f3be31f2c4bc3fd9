/**
 * Shortest paths, one axis at a time: a scan each way, in which a layer of cells takes the step from the layer before.
 * That is all of L1, and the first pass of L2. Under L∞ the step may also move by one cell along each lower axis; a
 * shortest path can take such steps first, and those within a layer after.
 */
import { copyTail, NO_PATH, put, rowAt, rowBytes, width } from './field.simd.js';
import { blankRow, objects, stepAmongObjects } from './walls.simd.js';

let mask: usize = 0;
let layers: i32 = 0;
let layerRows: i32 = 0;
let step: i32 = 0;
let diagonal: bool = false;

/** The first scan is given the mask, and the others 0. */
export function openScan(sites: usize, side: i32, rowsInLayer: i32, length: i32, isDiagonal: bool): void {
  mask = sites;
  layers = side;
  layerRows = rowsInLayer;
  step = length;
  diagonal = isDiagonal;
}

function plantRow(row: i32): void {
  const start = rowAt(row);
  const end = start + rowBytes;
  const one = i32x4.splat(1);
  let source = mask + <usize>row * width;
  let at = start;
  do {
    const sites = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(source)));
    v128.store(at, i32x4.shl(v128.xor(sites, one), ctz(NO_PATH)));
    source += 4;
  } while ((at += 16) < end);
  for (at = start + (width << 2); at < end; at += 4) store<i32>(at, NO_PATH);
}

function stepStraight(at: usize, from: usize): void {
  const steps = i32x4.splat(step);
  const end = at + rowBytes;
  do {
    v128.store(at, i32x4.min_s(v128.load(at), i32x4.add(v128.load(from), steps)));
    from += 16;
  } while ((at += 16) < end);
}

function leastOfRows(at: usize, up: usize, down: usize): v128 {
  return i32x4.min_s(v128.load(at), i32x4.min_s(v128.load(at - up), v128.load(at + down)));
}

function stepAround(at: usize, before: v128, here: v128, after: v128, steps: v128): void {
  const beside = i32x4.min_s(i32x4.shuffle(before, here, 3, 4, 5, 6), i32x4.shuffle(here, after, 1, 2, 3, 4));
  v128.store(at, i32x4.min_s(v128.load(at), i32x4.add(i32x4.min_s(here, beside), steps)));
}

/** `up` and `down` lead to the rows beside `from`, or are 0 where there is none. */
function stepDiagonally(at: usize, from: usize, up: usize, down: usize): void {
  const steps = i32x4.splat(step);
  const last = at + rowBytes - 16;
  let before = i32x4.splat(NO_PATH);
  let here = leastOfRows(from, up, down);
  do {
    const after = leastOfRows((from += 16), up, down);
    stepAround(at, before, here, after, steps);
    before = here;
    here = after;
  } while ((at += 16) < last);
  stepAround(at, before, here, i32x4.splat(NO_PATH), steps);
}

/**
 * Takes the turns `from` to `to` for some neighbouring rows, given in the first layer: each layer has a turn on the way
 * out, and one on the way back. A diagonal scan needs all of a layer's rows.
 */
export function scanLayers(firstRow: i32, rows: i32, from: i32, to: i32): void {
  for (let turn = from; turn < to; turn++) {
    const outward = turn < layers;
    const start = firstRow + (outward ? turn : 2 * layers - 1 - turn) * layerRows;
    for (let row = start; row < start + rows; row++) {
      if (outward && objects) blankRow(row);
      else if (outward && mask) plantRow(row);
      if (turn == 0 || turn == layers) continue;
      const sourceRow = outward ? row - layerRows : row + layerRows;
      const source = rowAt(sourceRow);
      if (objects) stepAmongObjects(row, sourceRow, step);
      else if (!diagonal) stepStraight(rowAt(row), source);
      else
        stepDiagonally(rowAt(row), source, row > start ? rowBytes : 0, row + 1 < start + rows ? rowBytes : 0);
    }
  }
}

function finishRow<Out>(start: usize, target: usize, spare: usize): void {
  const end = start + rowBytes;
  const one = i32x4.splat(step);
  const two = i32x4.add(one, one);
  let ramp = i32x4.mul(one, i32x4(4, 3, 2, 1));
  let carried = i32x4.splat(NO_PATH);
  let at = end;
  do {
    let four = v128.load((at -= 16));
    four = i32x4.min_s(four, i32x4.add(i32x4.shuffle(four, four, 1, 2, 3, 3), one));
    four = i32x4.min_s(four, i32x4.add(i32x4.shuffle(four, four, 2, 3, 2, 3), two));
    four = i32x4.min_s(four, i32x4.add(carried, ramp));
    carried = i32x4.shuffle(four, four, 0, 0, 0, 0);
    v128.store(at, four);
  } while (at > start);

  const tail = start + ((width & ~3) << 2);
  ramp = i32x4.shuffle(ramp, ramp, 3, 2, 1, 0);
  do {
    let four = v128.load(at);
    four = i32x4.min_s(four, i32x4.add(i32x4.shuffle(four, four, 0, 0, 1, 2), one));
    four = i32x4.min_s(four, i32x4.add(i32x4.shuffle(four, four, 0, 1, 0, 1), two));
    four = i32x4.min_s(four, i32x4.add(carried, ramp));
    carried = i32x4.shuffle(four, four, 3, 3, 3, 3);
    put<Out>(select(target, spare, at < tail), four, false);
    target += 4 * sizeof<Out>();
  } while ((at += 16) < end);
  copyTail<Out>(target - 4 * sizeof<Out>(), spare, width & 3);
}

/** The scan along x, which writes the rows' distances of `bytes` bytes each. `spare` has room for four. */
export function finishPaths(first: i32, end: i32, target: usize, bytes: i32, spare: usize): void {
  for (let row = first; row < end; row++, target += width * bytes) {
    if (bytes == 8) finishRow<f64>(rowAt(row), target, spare);
    else finishRow<f32>(rowAt(row), target, spare);
  }
}
