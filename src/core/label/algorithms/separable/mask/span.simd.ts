/** The SIMD side of span.twin.ts, which says what each step does. Scratch arrays have room for a vector past their end. */
import { addressOf, type Doubles, type Ints } from '../../../../runtime/portable.js';
import { L2 } from '../../../gauge.kernel.js';
import { NORM, WEIGHT } from './plan.kernel.js';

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
  const long = max(rows, columns);
  const short = min(rows, columns);
  for (let along = 0; along < long; along += 4) {
    for (let across = 0; across < short; across += 4) {
      const row = min(select(along, across, tall), rows - 4);
      const column = min(select(across, along, tall), columns - 4);
      transposeSquare(
        addressOf(source, from + row * sourceStride + column),
        sourceStride << 2,
        addressOf(target, to + column * targetStride + row),
        targetStride << 2,
      );
    }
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

export function fillKeys(labels: Ints, at: i32, side: i32, keys: Ints, to: i32): void {
  const sides = i32x4.splat(side);
  const four = i32x4.splat(4);
  for (let cell = 0, cells = i32x4(0, 1, 2, 3); cell < side; cell += 4, cells = i32x4.add(cells, four))
    v128.store(
      addressOf(keys, to + cell),
      i32x4.add(i32x4.mul(v128.load(addressOf(labels, at + cell)), sides), cells),
    );
}

export function listCandidates(
  plan: Doubles,
  costs: Doubles,
  from: i32,
  to: i32,
  first: i32,
  end: i32,
  limit: f64,
  places: Ints,
  count: i32,
): i32 {
  const squared = plan[NORM] == L2;
  const scale = f64x2.splat(0.5 / plan[WEIGHT]);
  const limits = f64x2.splat(limit);
  const half = f64x2.splat(0.500001);
  const two = f64x2.splat(2);
  const width = f64x2.splat(end - 1 - first);
  let list = addressOf(places, count);
  for (let block = from; block < to; block += 8) {
    const blockEnd = min(block + 8, to);
    const start = addressOf(costs, block);
    const least = f64x2.pmin(
      f64x2.pmin(v128.load(start), v128.load(start, 16)),
      f64x2.pmin(v128.load(start, 32), v128.load(start, 48)),
    );
    // What lies past the end may be anything.
    if (block + 8 <= to && !v128.any_true(f64x2.le(least, limits))) continue;
    let toFirst = f64x2.sub(f64x2.splat(first - block), f64x2(0, 1));
    for (let place = block, at = start - 8; place < blockEnd; place += 2, at += 16) {
      const before = v128.load(at);
      const cost = v128.load(at, 8);
      const after = v128.load(at, 16);
      let keep = v128.andnot(
        f64x2.le(cost, limits),
        f64x2.eq(v128.or(v128.or(before, cost), after), f64x2.splat(0)),
      );
      if (squared) {
        const low = f64x2.pmax(
          f64x2.ceil(f64x2.sub(f64x2.mul(f64x2.sub(cost, before), scale), half)),
          toFirst,
        );
        const high = f64x2.pmin(
          f64x2.add(f64x2.mul(f64x2.sub(after, cost), scale), half),
          f64x2.add(toFirst, width),
        );
        keep = v128.and(keep, f64x2.le(low, high));
        toFirst = f64x2.sub(toFirst, two);
      }
      const kept = i64x2.bitmask(keep);
      store<i32>(list, place);
      list += (kept & 1) << 2;
      store<i32>(list, place + 1);
      list += (kept & 2) << 1;
    }
  }
  const listed = <i32>((list - addressOf(places, 0)) >> 2);
  // The last pair may have reached one place too far.
  return listed > count && places[listed - 1] == to ? listed - 1 : listed;
}

/** Runs are short, so each is written eight cells at a time and the next one covers the excess. */
export function fillRun(labels: Ints, from: i32, to: i32, end: i32, label: i32): void {
  const four = i32x4.splat(label);
  let cell = from;
  for (; cell < to && cell + 8 <= end; cell += 8) {
    v128.store(addressOf(labels, cell), four);
    v128.store(addressOf(labels, cell), four, 16);
  }
  for (; cell < to; cell++) labels[cell] = label;
}

export function keepSites(keys: Ints, lead: i32, side: i32, firstKey: i32, labels: Ints, at: i32): void {
  const four = i32x4.splat(4);
  let cell = 0;
  for (
    let own = i32x4.add(i32x4.splat(firstKey), i32x4(0, 1, 2, 3));
    cell + 4 <= side;
    cell += 4, own = i32x4.add(own, four)
  ) {
    const target = addressOf(labels, at + cell);
    v128.store(
      target,
      v128.bitselect(own, v128.load(target), i32x4.eq(v128.load(addressOf(keys, lead + cell)), own)),
    );
  }
  for (; cell < side; cell++) if (keys[lead + cell] == firstKey + cell) labels[at + cell] = firstKey + cell;
}
