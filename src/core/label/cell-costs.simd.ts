/**
 * `costCells`, four cells at a time and with the same roundings. An index is divided by a side as the floor of a
 * product that is half a step away from any whole number, so rounding cannot move it.
 */
import { addressOf, type Doubles, type Ints } from '../runtime/portable.js';
import {
  ADVANCE,
  AFTER_ROOT,
  AXES_END,
  AXIS,
  BEFORE_ROOT,
  FIRST_AXIS,
  INVERSE_SIDE,
  L1,
  L2,
  METRIC,
  OWN,
  ROOT,
  SIDE,
  STEP,
  USUAL_AXES,
  WRAP,
} from './gauge.kernel.js';

function wrapped(gap: v128, side: v128): v128 {
  return f64x2.pmin(f64x2.abs(gap), f64x2.sub(side, f64x2.abs(gap)));
}

function weighed(gap: v128, step: v128, metric: i32): v128 {
  const length = f64x2.mul(gap, step);
  return metric == <i32>L2 ? f64x2.mul(length, length) : f64x2.abs(length);
}

function joined(total: v128, term: v128, metric: i32): v128 {
  return metric > <i32>L1 ? f64x2.pmax(total, term) : f64x2.add(total, term);
}

function finished(cost: v128, root: i32, before: v128, after: v128): v128 {
  return f64x2.mul(root ? f64x2.sqrt(f64x2.mul(cost, before)) : cost, after);
}

/** Raised by a hair, so that the floor of a product with it is the whole quotient of any index. */
function inverseAt(gauge: Doubles, axis: i32): v128 {
  return f64x2.splat(gauge[axis + INVERSE_SIDE] * (1 + 1e-15));
}

/** Each metric gets loops of its own by way of a type parameter: u8 for L2, u16 for L1 and u32 for L∞. */
function metricOf<Code>(): i32 {
  return alignof<Code>();
}

/**
 * The usual cases: one, two or three axes with no period, and no index missing. The loops test at their end, since
 * only then does V8 keep their constants out of them. Each takes `end - source` bytes of indices.
 */
function costUsualCells<Code>(gauge: Doubles, source: usize, end: usize, target: usize): void {
  const axes = gauge[USUAL_AXES];
  const root = gauge[ROOT] != 0 ? 1 : 0;
  const before = f64x2.splat(gauge[BEFORE_ROOT]);
  const after = f64x2.splat(gauge[AFTER_ROOT]);
  const ahead = f64x2.splat(2 * gauge[ADVANCE]);
  const across = f64x2.splat(gauge[FIRST_AXIS + STEP]);
  let x = f64x2(gauge[FIRST_AXIS + OWN], gauge[FIRST_AXIS + OWN] + gauge[ADVANCE]);
  if (axes == 1) {
    do {
      const cost = weighed(
        f64x2.sub(f64x2.convert_low_i32x4_s(v128.load64_zero(source)), x),
        across,
        metricOf<Code>(),
      );
      v128.store(target, finished(cost, root, before, after));
      x = f64x2.add(x, ahead);
      target += 16;
    } while ((source += 8) < end);
    return;
  }
  const width = f64x2.splat(gauge[FIRST_AXIS + SIDE]);
  const perWidth = inverseAt(gauge, FIRST_AXIS);
  const y = f64x2.splat(gauge[FIRST_AXIS + AXIS + OWN]);
  const down = f64x2.splat(gauge[FIRST_AXIS + AXIS + STEP]);
  if (axes == 2) {
    do {
      const cell = f64x2.convert_low_i32x4_s(v128.load64_zero(source));
      const row = f64x2.floor(f64x2.mul(cell, perWidth));
      const inRow = weighed(f64x2.sub(f64x2.sub(cell, x), f64x2.mul(row, width)), across, metricOf<Code>());
      const cost = joined(inRow, weighed(f64x2.sub(row, y), down, metricOf<Code>()), metricOf<Code>());
      v128.store(target, finished(cost, root, before, after));
      x = f64x2.add(x, ahead);
      target += 16;
    } while ((source += 8) < end);
    return;
  }
  const height = f64x2.splat(gauge[FIRST_AXIS + AXIS + SIDE]);
  const perHeight = inverseAt(gauge, FIRST_AXIS + AXIS);
  const z = f64x2.splat(gauge[FIRST_AXIS + 2 * AXIS + OWN]);
  const deep = f64x2.splat(gauge[FIRST_AXIS + 2 * AXIS + STEP]);
  do {
    const cell = f64x2.convert_low_i32x4_s(v128.load64_zero(source));
    const row = f64x2.floor(f64x2.mul(cell, perWidth));
    const slice = f64x2.floor(f64x2.mul(row, perHeight));
    const inRow = weighed(f64x2.sub(f64x2.sub(cell, x), f64x2.mul(row, width)), across, metricOf<Code>());
    const inSlice = joined(
      inRow,
      weighed(f64x2.sub(f64x2.sub(row, y), f64x2.mul(slice, height)), down, metricOf<Code>()),
      metricOf<Code>(),
    );
    const cost = joined(inSlice, weighed(f64x2.sub(slice, z), deep, metricOf<Code>()), metricOf<Code>());
    v128.store(target, finished(cost, root, before, after));
    x = f64x2.add(x, ahead);
    target += 16;
  } while ((source += 8) < end);
}

function hasNegative(source: usize, end: usize): bool {
  let signs = i32x4.splat(0);
  do signs = v128.or(signs, v128.load(source));
  while ((source += 16) < end);
  return i32x4.bitmask(signs) != 0;
}

export function costInBulk(gauge: Doubles, cells: Ints, from: i32, count: i32, costs: Doubles, to: i32): i32 {
  const firstAxis = addressOf(gauge, FIRST_AXIS);
  const lastAxis = addressOf(gauge, <i32>gauge[AXES_END] - AXIS);
  if (lastAxis < firstAxis || count < 4) return 0;
  const end = addressOf(cells, from + (count & ~3));
  if (gauge[USUAL_AXES] > 0 && !hasNegative(addressOf(cells, from), end)) {
    if (gauge[METRIC] == L2) costUsualCells<u8>(gauge, addressOf(cells, from), end, addressOf(costs, to));
    else if (gauge[METRIC] == L1)
      costUsualCells<u16>(gauge, addressOf(cells, from), end, addressOf(costs, to));
    else costUsualCells<u32>(gauge, addressOf(cells, from), end, addressOf(costs, to));
    return count & ~3;
  }
  const squared = gauge[METRIC] == L2;
  const summed = gauge[METRIC] == L1;
  const root = gauge[ROOT] != 0 ? 1 : 0;
  const before = f64x2.splat(gauge[BEFORE_ROOT]);
  const after = f64x2.splat(gauge[AFTER_ROOT]);
  const half = f64x2.splat(0.5);
  const infinity = f64x2.splat(Infinity);
  const twoAhead = f64x2.splat(2 * gauge[ADVANCE]);
  let here = f64x2(gauge[FIRST_AXIS + OWN], gauge[FIRST_AXIS + OWN] + gauge[ADVANCE]);

  for (
    let source = addressOf(cells, from), target = addressOf(costs, to);
    source < end;
    source += 16, target += 32
  ) {
    let left = f64x2.convert_low_i32x4_s(v128.load64_zero(source));
    let right = f64x2.convert_low_i32x4_s(v128.load64_zero(source, 8));
    let leftTotal = v128.and(infinity, i64x2.extend_low_i32x4_s(i32x4.shr_s(v128.load64_zero(source), 31)));
    let rightTotal = v128.and(
      infinity,
      i64x2.extend_low_i32x4_s(i32x4.shr_s(v128.load64_zero(source, 8), 31)),
    );
    let leftOwn = here;
    let rightOwn = f64x2.add(here, twoAhead);
    here = f64x2.add(rightOwn, twoAhead);
    for (let axis = firstAxis; ; axis += 8 * AXIS) {
      let leftGap = f64x2.sub(left, leftOwn);
      let rightGap = f64x2.sub(right, rightOwn);
      if (axis < lastAxis) {
        const inverse = v128.load64_splat(axis, 8 * INVERSE_SIDE);
        const side = v128.load64_splat(axis, 8 * SIDE);
        left = f64x2.floor(f64x2.mul(f64x2.add(left, half), inverse));
        right = f64x2.floor(f64x2.mul(f64x2.add(right, half), inverse));
        leftGap = f64x2.sub(leftGap, f64x2.mul(left, side));
        rightGap = f64x2.sub(rightGap, f64x2.mul(right, side));
      }
      // The high half of Infinity's bits.
      if (load<u32>(axis, 8 * WRAP + 4) != 0x7ff00000) {
        leftGap = wrapped(leftGap, v128.load64_splat(axis, 8 * WRAP));
        rightGap = wrapped(rightGap, v128.load64_splat(axis, 8 * WRAP));
      }
      const step = v128.load64_splat(axis, 8 * STEP);
      leftGap = f64x2.mul(leftGap, step);
      rightGap = f64x2.mul(rightGap, step);
      if (squared) {
        leftTotal = f64x2.add(leftTotal, f64x2.mul(leftGap, leftGap));
        rightTotal = f64x2.add(rightTotal, f64x2.mul(rightGap, rightGap));
      } else if (summed) {
        leftTotal = f64x2.add(leftTotal, f64x2.abs(leftGap));
        rightTotal = f64x2.add(rightTotal, f64x2.abs(rightGap));
      } else {
        leftTotal = f64x2.pmax(leftTotal, f64x2.abs(leftGap));
        rightTotal = f64x2.pmax(rightTotal, f64x2.abs(rightGap));
      }
      if (axis == lastAxis) break;
      leftOwn = rightOwn = v128.load64_splat(axis, 8 * (AXIS + OWN));
    }
    v128.store(target, finished(leftTotal, root, before, after));
    v128.store(target, finished(rightTotal, root, before, after), 16);
  }
  return count & ~3;
}
