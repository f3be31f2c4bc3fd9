/**
 * The later passes under L2: each cell of a line takes the least of `cost[j] + (step × (x − j))²`. The best j never falls
 * as x rises. So it is found for every sixteenth cell, by halving, and the cells between two of those try the j between
 * theirs. That is about one j for each cell, whatever the shape, and with hardly a branch to guess wrong.
 */
import { type Ints } from '../../runtime/portable.js';
import { transpose } from '../algorithms/separable/mask/span.simd.js';
import { copyTail, NO_PATH, put, rowAt, width } from './field.simd.js';
import { lowerToWalls, objects, objectsAt, putSigned } from './walls.simd.js';

const BLOCK: i32 = 16;
/** Neighbouring lines across the rows are copied out this many at a time, a cache line's worth. */
const LINES: i32 = 16;

let side: i32 = 0;
let blocks: i32 = 0;
/** The cost of a cell with no site so far. It is above all others, and adding a square does not overflow it. */
let none: u32 = 0;
/** Whether the cells still hold the first pass's lengths, which are yet to be squared. */
let lengths: bool = false;
let perStep: f32 = 0;
/** The middle of the table of (step × gap)². */
let squares: usize = 0;
/** The best j of each sixteenth cell, between two entries for the line's ends. */
let winners: usize = 0;
let spare: usize = 0;
let lines: usize = 0;

/** With room for the search to read on past its last block. */
function paddedCells(cells: i32): i32 {
  return ((cells + BLOCK - 1) & -BLOCK) + 4;
}

export function parabolaScratchBytes(cells: i32): i32 {
  return 4 * paddedCells(cells) * (3 + 3 * LINES) + 8 * BLOCK;
}

export function openParabolas(scratch: usize, cells: i32, step: i32, noCost: u32, fromLengths: bool): void {
  const padded = paddedCells(cells);
  side = cells;
  blocks = padded / BLOCK;
  none = noCost;
  lengths = fromLengths;
  perStep = 1 / <f32>step;
  spare = scratch;
  squares = spare + 8 * BLOCK + 4 * padded;
  winners = squares + 4 * padded;
  lines = winners + 4 * padded;
  for (let gap = -padded; gap < padded; gap++) store<i32>(squares + (gap << 2), gap * step * gap * step);
  for (let at = 0; at < blocks + 2; at++) store<i32>(winners + (at << 2), 0);
  store<i32>(winners + ((blocks + 2) << 2), cells - 1);
}

/** Copies a line's costs to `line` and pads them. Returns whether any is that of a site. */
function loadLine(source: usize, line: usize): bool {
  const nones = i32x4.splat(none);
  const noPath = i32x4.splat(NO_PATH);
  const end = line + (side << 2);
  const square = lengths;
  let least = nones;
  let at = line;
  do {
    let four = v128.load(source);
    if (square) four = i32x4.min_u(v128.or(i32x4.mul(four, four), i32x4.eq(four, noPath)), nones);
    least = i32x4.min_u(least, four);
    v128.store(at, four);
    source += 16;
  } while ((at += 16) < end);
  const stop = line + (paddedCells(side) << 2) - 16;
  for (at = end; at < stop; at += 16) v128.store(at, nones);
  v128.store(stop, nones);
  return !i32x4.all_true(i32x4.eq(least, nones));
}

/** The best j for x, known to lie from `low` to `high`. No j is further off than a `guess` costs. */
function bestFor(line: usize, x: i32, low: i32, high: i32, guess: i32): i32 {
  const guessed = load<u32>(line + (guess << 2)) + load<u32>(squares + ((guess - x) << 2));
  const bound = min<u32>(guessed, load<u32>(line + (x << 2)));
  const reach = <i32>(sqrt<f32>(<f32>bound) * perStep) + 1;
  const first = max(low, x - reach);
  const last = line + (min(high, x + reach) << 2);
  const toSquares = squares - (x << 2) - line;
  const four = i32x4.splat(4);
  let places = i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
  let least = i32x4.splat(-1);
  let best = places;
  let at = line + (first << 2);
  do {
    const cost = i32x4.add(v128.load(at), v128.load(at + toSquares));
    least = i32x4.min_u(least, cost);
    best = i32x4.max_s(best, v128.and(places, i32x4.eq(least, cost)));
    places = i32x4.add(places, four);
  } while ((at += 16) <= last);
  let all = i32x4.min_u(least, i32x4.shuffle(least, least, 2, 3, 0, 1));
  all = i32x4.min_u(all, i32x4.shuffle(all, all, 1, 0, 3, 2));
  best = v128.and(best, i32x4.eq(least, all));
  best = i32x4.max_s(best, i32x4.shuffle(best, best, 2, 3, 0, 1));
  return i32x4.extract_lane(i32x4.max_s(best, i32x4.shuffle(best, best, 1, 0, 3, 2)), 0);
}

/** The last line's winners are the guesses. */
function findWinners(line: usize): void {
  const count = blocks + 1;
  for (let half = 1 << (31 - clz(count)); half > 0; half >>= 1) {
    for (let at = half; at <= count; at += 2 * half) {
      const x = (at - 1) * BLOCK;
      const own = winners + (at << 2);
      const low = load<i32>(own - (half << 2));
      const high = load<i32>(winners + (min(at + half, count + 1) << 2));
      if (low == high) store<i32>(own, low);
      else if (load<u32>(line + (x << 2)) == 0) store<i32>(own, x);
      else store<i32>(own, bestFor(line, x, low, high, load<i32>(own)));
    }
  }
}

/** Whether a block's costs, and the one after them, are all the same. */
function isLevel(at: usize): bool {
  const cost = v128.load32_splat(at);
  const left = v128.and(i32x4.eq(v128.load(at, 4), cost), i32x4.eq(v128.load(at, 20), cost));
  const right = v128.and(i32x4.eq(v128.load(at, 36), cost), i32x4.eq(v128.load(at, 52), cost));
  return i32x4.all_true(v128.and(left, right));
}

function fillLine<Out>(line: usize, target: usize): void {
  const quarter: usize = 4 * sizeof<Out>();
  let x = 0;
  let winner = winners;
  do {
    const low = load<i32>(winner, 4);
    const high = load<i32>(winner, 8);
    const to = select(target, spare, x + BLOCK <= side);
    let at = line + (low << 2);
    if (low == x && high == x + BLOCK && isLevel(at)) {
      put<Out>(to, v128.load(at), true);
      const level = v128.load(to);
      for (let byte: usize = 16; byte < 4 * quarter; byte += 16) v128.store(to + byte, level);
    } else {
      const last = line + (high << 2);
      let square = squares + ((x - low) << 2);
      let a = i32x4.splat(-1);
      let b = a;
      let c = a;
      let d = a;
      do {
        const cost = v128.load32_splat(at);
        a = i32x4.min_u(a, i32x4.add(cost, v128.load(square)));
        b = i32x4.min_u(b, i32x4.add(cost, v128.load(square, 16)));
        c = i32x4.min_u(c, i32x4.add(cost, v128.load(square, 32)));
        d = i32x4.min_u(d, i32x4.add(cost, v128.load(square, 48)));
        square -= 4;
      } while ((at += 4) <= last);
      put<Out>(to, a, true);
      put<Out>(to + quarter, b, true);
      put<Out>(to + 2 * quarter, c, true);
      put<Out>(to + 3 * quarter, d, true);
    }
    target += 4 * quarter;
    winner += 4;
  } while ((x += BLOCK) < side);
  copyTail<Out>(target - 4 * quarter, spare, side & (BLOCK - 1));
}

function lowerLine(source: usize, line: usize, result: usize): void {
  if (loadLine(source, line)) {
    findWinners(line);
    fillLine<u32>(line, result);
  } else for (let x = 0; x < side; x += 4) v128.store(result + (x << 2), i32x4.splat(none));
}

/** A pass across the rows, for the lines `first` to `end`, which lie side by side in layers of `stride` cells. */
export function lowerLines(first: i32, end: i32, stride: i32): void {
  const costs = changetype<Ints>(rowAt(0));
  const pitch = paddedCells(side);
  const results = lines + 4 * LINES * pitch;
  const numbers = results + 4 * LINES * pitch;
  for (let next = first; next < end;) {
    const across = next % stride;
    const start = (next - across) * side + across;
    const count = min(LINES, min(end - next, stride - across));
    next += count;
    transpose(costs, start, stride, changetype<Ints>(lines), 0, pitch, side, count);
    if (objects) {
      const plane = changetype<Ints>(objectsAt(((next - 1) / stride) * side));
      transpose(plane, across, width, changetype<Ints>(numbers), 0, pitch, side, count);
    }
    for (let at = 0; at < count; at++) {
      const line = lines + 4 * at * pitch;
      const result = results + 4 * at * pitch;
      // The last vector must not hold what another line left there.
      v128.store(line + (side << 2), v128.load32_splat(line));
      lowerLine(line, line, result);
      if (objects) lowerToWalls(result, numbers + 4 * at * pitch, side, squares);
    }
    transpose(changetype<Ints>(results), 0, pitch, costs, start, stride, count, side);
  }
}

function finishSigned(row: i32, target: usize, bytes: i32): void {
  const result = lines + 8 * paddedCells(side);
  lowerLine(rowAt(row), lines, result);
  lowerToWalls(result, objectsAt(row), side, squares);
  if (bytes == 8) putSigned<f64>(row, result, target, spare);
  else putSigned<f32>(row, result, target, spare);
}

/** The pass along x, which writes the rows' distances of `bytes` bytes each. */
export function finishParabolas(first: i32, end: i32, target: usize, bytes: i32): void {
  for (let row = first; row < end; row++, target += width * bytes) {
    if (objects) {
      finishSigned(row, target, bytes);
      continue;
    }
    loadLine(rowAt(row), lines);
    findWinners(lines);
    if (bytes == 8) fillLine<f64>(lines, target);
    else fillLine<f32>(lines, target);
  }
}
