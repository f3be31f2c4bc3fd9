/** The SIMD side of span.twin.ts, which says what each step does. Scratch arrays have room for a vector past their end. */
import { addressOf, type Ints } from '../../../../runtime/portable.js';

export { searchWindows } from './windows.simd.js';

function transposeSquare(source: usize, sourceStep: usize, target: usize, targetStep: usize): void {
  const a = v128.load(source);
  const b = v128.load(source + sourceStep);
  const c = v128.load(source + 2 * sourceStep);
  const d = v128.load(source + 3 * sourceStep);
  const abLow = i32x4.shuffle(a, b, 0, 4, 1, 5);
  const abHigh = i32x4.shuffle(a, b, 2, 6, 3, 7);
  const cdLow = i32x4.shuffle(c, d, 0, 4, 1, 5);
  const cdHigh = i32x4.shuffle(c, d, 2, 6, 3, 7);
  v128.store(target, i64x2.shuffle(abLow, cdLow, 0, 2));
  v128.store(target + targetStep, i64x2.shuffle(abLow, cdLow, 1, 3));
  v128.store(target + 2 * targetStep, i64x2.shuffle(abHigh, cdHigh, 0, 2));
  v128.store(target + 3 * targetStep, i64x2.shuffle(abHigh, cdHigh, 1, 3));
}

export function transpose(
  source: Ints,
  from: i32,
  sourceStride: i32,
  target: Ints,
  to: i32,
  targetStride: i32,
  rows: i32,
  columns: i32,
): void {
  if (min(rows, columns) < 4) {
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++)
        target[to + column * targetStride + row] = source[from + row * sourceStride + column];
    }
    return;
  }
  // The short side goes inside, so that each of the grid's cache lines is visited once. The last squares overlap.
  const tall = rows > columns;
  const sourceStep = (<usize>sourceStride) << 2;
  const targetStep = (<usize>targetStride) << 2;
  const sourceAlong = select<usize>(sourceStep, 4, tall);
  const targetAlong = select<usize>(4, targetStep, tall);
  const sourceAcross = select<usize>(4, sourceStep, tall);
  const targetAcross = select<usize>(targetStep, 4, tall);
  const lastAlong = max(rows, columns) - 4;
  const lastAcross = min(rows, columns) - 4;
  for (let along = 0; along < lastAlong + 4; along += 4) {
    const sourceLine = addressOf(source, from) + min(along, lastAlong) * sourceAlong;
    const targetLine = addressOf(target, to) + min(along, lastAlong) * targetAlong;
    let across = 0;
    do {
      const square = min(across, lastAcross);
      transposeSquare(
        sourceLine + square * sourceAcross,
        sourceStep,
        targetLine + square * targetAcross,
        targetStep,
      );
    } while ((across += 4) < lastAcross + 4);
  }
}

export function runEnd(values: Ints, from: i32, to: i32): i32 {
  const value = v128.load32_splat(addressOf(values, from));
  for (let at = from; at < to; at += 4) {
    const others = i32x4.bitmask(i32x4.eq(v128.load(addressOf(values, at)), value)) ^ 15;
    if (others) return min(to, at + ctz(others));
  }
  return to;
}

export function isVacant(labels: Ints, from: i32, to: i32): bool {
  return labels[from] < 0 && runEnd(labels, from, to) == to;
}

export function extendKeys(keys: Ints, places: Ints, count: i32, side: i32, lead: i32): void {
  const sides = i32x4.splat(side);
  const leads = i32x4.splat(lead);
  let at = 0;
  do {
    // Of a cell's three images, the one in the span is the least when unsigned.
    const place = i32x4.sub(v128.load(addressOf(places, at)), leads);
    const cell = i32x4.min_u(place, i32x4.min_u(i32x4.add(place, sides), i32x4.sub(place, sides)));
    v128.store(addressOf(keys, at), i32x4.add(i32x4.mul(v128.load(addressOf(keys, at)), sides), cell));
  } while ((at += 4) < count);
}

/** Runs are short, so each is written eight cells at a time and the next one covers the excess. */
export function fillRun(labels: Ints, from: i32, to: i32, end: i32, label: i32): void {
  const four = i32x4.splat(label);
  const stop = min(to, end - 7);
  let cell = from;
  if (cell < stop) {
    do {
      v128.store(addressOf(labels, cell), four);
      v128.store(addressOf(labels, cell), four, 16);
    } while ((cell += 8) < stop);
  }
  if (cell < to) {
    do labels[cell] = label;
    while (++cell < to);
  }
}

export function fillRamp(labels: Ints, from: i32, to: i32, offset: i32): void {
  let cell = from;
  if (cell + 4 <= to) {
    let ramp = i32x4.add(i32x4.splat(from + offset), i32x4(0, 1, 2, 3));
    do {
      v128.store(addressOf(labels, cell), ramp);
      ramp = i32x4.add(ramp, i32x4.splat(4));
    } while ((cell += 4) + 4 <= to);
  }
  for (; cell < to; cell++) labels[cell] = cell + offset;
}
