/**
 * `costCells`, four cells at a time and with the same roundings. An index is divided by a side as the floor of a
 * product that is half a step away from any whole number, so rounding cannot move it.
 */
import { addressOf, type Doubles, type Ints, type Singles } from '../runtime/portable.js';
import {
  ADVANCE,
  AXES_END,
  AXIS,
  FIRST_AXIS,
  INVERSE_SIDE,
  L1,
  L2,
  METRIC,
  OWN,
  ROOT,
  SIDE,
  STEP,
  WRAP,
} from './gauge.kernel.js';

function wrapped(gap: v128, side: v128): v128 {
  return f64x2.pmin(f64x2.abs(gap), f64x2.sub(side, f64x2.abs(gap)));
}

export function costInBulk(gauge: Doubles, cells: Ints, from: i32, count: i32, costs: Doubles, to: i32): i32 {
  const firstAxis = addressOf(gauge, FIRST_AXIS);
  const lastAxis = addressOf(gauge, <i32>gauge[AXES_END] - AXIS);
  if (lastAxis < firstAxis) return 0;
  const squared = gauge[METRIC] == L2;
  const summed = gauge[METRIC] == L1;
  const root = gauge[ROOT] != 0;
  const half = f64x2.splat(0.5);
  const infinity = f64x2.splat(Infinity);
  const twoAhead = f64x2.splat(2 * gauge[ADVANCE]);
  let here = f64x2(gauge[FIRST_AXIS + OWN], gauge[FIRST_AXIS + OWN] + gauge[ADVANCE]);

  const end = addressOf(cells, from + (count & ~3));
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
    if (root) {
      leftTotal = f64x2.sqrt(leftTotal);
      rightTotal = f64x2.sqrt(rightTotal);
    }
    v128.store(target, leftTotal);
    v128.store(target, rightTotal, 16);
  }
  return count & ~3;
}

export function narrowInBulk(doubles: Doubles, count: i32, singles: Singles, to: i32): i32 {
  for (let at = 0; at + 4 <= count; at += 4) {
    const left = f32x4.demote_f64x2_zero(v128.load(addressOf(doubles, at)));
    const right = f32x4.demote_f64x2_zero(v128.load(addressOf(doubles, at), 16));
    v128.store(addressOf(singles, to + at), i64x2.shuffle(left, right, 0, 2));
  }
  return count & ~3;
}
