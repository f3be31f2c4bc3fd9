/** The rows of scan.kernel.ts, several cells at a time. Keys are whole numbers below 2⁵², so the order of sums is free. */
import { addressOf, lowWords, type Bytes, type Doubles, type Ints } from '../../../runtime/portable.js';

export function plantInBulk(mask: Bytes, first: i32, width: i32, keys: Doubles, start: i32): i32 {
  const infinity = f64x2.splat(Infinity);
  const two = f64x2.splat(2);
  let x = 0;
  for (let cells = f64x2(first, first + 1); x + 4 <= width; x += 4) {
    const bytes = i8x16.eq(v128.load32_zero(addressOf(mask, first + x)), i8x16.splat(0));
    const empty = i32x4.extend_low_i16x8_s(i16x8.extend_low_i8x16_s(bytes));
    const target = addressOf(keys, start + x);
    v128.store(target, f64x2.pmax(cells, v128.and(infinity, i32x4.shuffle(empty, empty, 0, 0, 1, 1))));
    cells = f64x2.add(cells, two);
    v128.store(target, f64x2.pmax(cells, v128.and(infinity, i32x4.shuffle(empty, empty, 2, 2, 3, 3))), 16);
    cells = f64x2.add(cells, two);
  }
  return x;
}

function swapped(pair: v128): v128 {
  return i64x2.shuffle(pair, pair, 1, 0);
}

function second(pair: v128): v128 {
  return i64x2.shuffle(pair, pair, 1, 1);
}

function relaxed(pair: v128, from: v128, weights: v128): v128 {
  return f64x2.pmin(pair, f64x2.add(from, weights));
}

/** Eight cells take the steps from earlier rows, and then the step along the row, as a tree of partial results. */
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
  const one = f64x2(Infinity, along);
  const near = f64x2(along, 2 * along);
  const far = f64x2(3 * along, 4 * along);
  let last = f64x2.splat(Infinity);
  let done = 0;
  for (; done + 8 <= width; done += 8) {
    const at = addressOf(keys, direction > 0 ? start + done : start + width - 8 - done);
    let a = v128.load(at);
    let b = v128.load(at, 16);
    let c = v128.load(at, 32);
    let d = v128.load(at, 48);
    for (let step = 0; step < steps; step++) {
      const from = at + ((direction * offsets[step]) << 3);
      const weight = v128.load64_splat(addressOf(weights, step));
      a = relaxed(a, v128.load(from), weight);
      b = relaxed(b, v128.load(from, 16), weight);
      c = relaxed(c, v128.load(from, 32), weight);
      d = relaxed(d, v128.load(from, 48), weight);
    }
    if (direction < 0) {
      const outer = a;
      const inner = b;
      a = swapped(d);
      b = swapped(c);
      c = swapped(inner);
      d = swapped(outer);
    }
    a = relaxed(a, swapped(a), one);
    c = relaxed(c, swapped(c), one);
    b = relaxed(relaxed(relaxed(b, swapped(b), one), second(a), near), last, far);
    a = relaxed(a, last, near);
    d = relaxed(relaxed(relaxed(d, swapped(d), one), second(c), near), second(b), far);
    c = relaxed(c, second(b), near);
    last = second(d);
    v128.store(at, direction > 0 ? a : swapped(d));
    v128.store(at, direction > 0 ? b : swapped(c), 16);
    v128.store(at, direction > 0 ? c : swapped(b), 32);
    v128.store(at, direction > 0 ? d : swapped(a), 48);
  }
  return done;
}

export function readInBulk(keys: Doubles, start: i32, width: i32, unit: f64, labels: Ints, first: i32): i32 {
  const labelBits = i32x4.splat(<i32>(unit - 1));
  let x = 0;
  for (; x + 4 <= width; x += 4) {
    const at = addressOf(keys, start + x);
    v128.store(addressOf(labels, first + x), v128.and(lowWords(v128.load(at), v128.load(at, 16)), labelBits));
  }
  return x;
}
