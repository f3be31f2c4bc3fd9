/** The rows of scan.kernel.ts, several cells at a time. Keys are whole numbers below 2⁵², so the order of sums is free. */
import { addressOf, lowWords, type Bytes, type Doubles, type Ints } from '../../../runtime/portable.js';

export function plantInBulk(mask: Bytes, first: i32, width: i32, keys: Doubles, start: i32): i32 {
  const infinity = f64x2.splat(Infinity);
  const two = f64x2.splat(2);
  let x = 0;
  let cells = f64x2(first, first + 1);
  if (width < 4) return 0;
  do {
    const bytes = i8x16.eq(v128.load32_zero(addressOf(mask, first + x)), i8x16.splat(0));
    const empty = i32x4.extend_low_i16x8_s(i16x8.extend_low_i8x16_s(bytes));
    const target = addressOf(keys, start + x);
    v128.store(target, f64x2.pmax(cells, v128.and(infinity, i32x4.shuffle(empty, empty, 0, 0, 1, 1))));
    cells = f64x2.add(cells, two);
    v128.store(target, f64x2.pmax(cells, v128.and(infinity, i32x4.shuffle(empty, empty, 2, 2, 3, 3))), 16);
    cells = f64x2.add(cells, two);
  } while ((x += 4) + 4 <= width);
  return x;
}

function swapped(pair: v128): v128 {
  return i64x2.shuffle(pair, pair, 1, 0);
}

/** The lane that the scan comes to second, in both. */
function later<Way>(pair: v128): v128 {
  return isSigned<Way>() ? i64x2.shuffle(pair, pair, 0, 0) : i64x2.shuffle(pair, pair, 1, 1);
}

/** A block's pairs, in the order of the scan. */
function pairOf<Way>(block: usize, pair: usize): v128 {
  return v128.load(block + 16 * (isSigned<Way>() ? 3 - pair : pair));
}

function relaxed(pair: v128, from: v128, weights: v128): v128 {
  return f64x2.pmin(pair, f64x2.add(from, weights));
}

/**
 * Eight cells take the steps from earlier rows, and then the step along the row, as a tree of partial results. Each
 * direction gets a loop of its own by way of the type parameter, which is signed for the backward one.
 */
function relaxBlocks<Way>(
  at: usize,
  blocks: i32,
  offsets: Ints,
  weights: Doubles,
  steps: i32,
  along: f64,
): void {
  const back = isSigned<Way>();
  const one = back ? f64x2(along, Infinity) : f64x2(Infinity, along);
  const near = back ? f64x2(2 * along, along) : f64x2(along, 2 * along);
  const far = f64x2.add(near, f64x2.splat(2 * along));
  let last = f64x2.splat(Infinity);
  do {
    let a = pairOf<Way>(at, 0);
    let b = pairOf<Way>(at, 1);
    let c = pairOf<Way>(at, 2);
    let d = pairOf<Way>(at, 3);
    for (let step = 0; step < steps; step++) {
      const from = back ? at - (offsets[step] << 3) : at + (offsets[step] << 3);
      const weight = v128.load64_splat(addressOf(weights, step));
      a = relaxed(a, pairOf<Way>(from, 0), weight);
      b = relaxed(b, pairOf<Way>(from, 1), weight);
      c = relaxed(c, pairOf<Way>(from, 2), weight);
      d = relaxed(d, pairOf<Way>(from, 3), weight);
    }
    a = relaxed(a, swapped(a), one);
    c = relaxed(c, swapped(c), one);
    b = relaxed(relaxed(relaxed(b, swapped(b), one), later<Way>(a), near), last, far);
    a = relaxed(a, last, near);
    d = relaxed(relaxed(relaxed(d, swapped(d), one), later<Way>(c), near), later<Way>(b), far);
    c = relaxed(c, later<Way>(b), near);
    last = later<Way>(d);
    v128.store(at, back ? d : a);
    v128.store(at, back ? c : b, 16);
    v128.store(at, back ? b : c, 32);
    v128.store(at, back ? a : d, 48);
    at = back ? at - 64 : at + 64;
  } while (--blocks);
}

export function relaxInBulk(
  keys: Doubles,
  start: i32,
  width: i32,
  direction: i32,
  offsets: Ints,
  weights: Doubles,
  steps: i32,
  along: f64,
): i32 {
  if (width < 8) return 0;
  if (direction > 0) relaxBlocks<u8>(addressOf(keys, start), width >> 3, offsets, weights, steps, along);
  else relaxBlocks<i8>(addressOf(keys, start + width - 8), width >> 3, offsets, weights, steps, along);
  return width & ~7;
}

export function readInBulk(keys: Doubles, start: i32, width: i32, unit: f64, labels: Ints, first: i32): i32 {
  const labelBits = i32x4.splat(<i32>(unit - 1));
  let x = 0;
  if (width < 4) return 0;
  do {
    const at = addressOf(keys, start + x);
    v128.store(addressOf(labels, first + x), v128.and(lowWords(v128.load(at), v128.load(at, 16)), labelBits));
  } while ((x += 4) + 4 <= width);
  return x;
}
