import { addressOf, lowWords, type Doubles, type Ints } from '../../../../runtime/portable.js';
import { FAR, REACH } from './plan.kernel.js';

function windowBytes(side: i32): usize {
  return (<usize>(side + 2 * REACH + 8)) << 2;
}

function cutOff(costs: usize): v128 {
  return f64x2.pmin(v128.load(costs), f64x2.splat(FAR));
}

/** A candidate's label where its cost is the least, and otherwise −1, which is the greatest when unsigned. */
function labelIfLeast(at: usize, labels: usize, extra: v128, least: v128): v128 {
  return v128.or(v128.load(at + labels), i32x4.ne(i32x4.add(v128.load(at), extra), least));
}

/**
 * Where sites are dense, labels a span by trying each cell's neighbours outward, eight cells at a time, until the
 * way along the span alone costs more than their best (Saito and Toriwaki, 1994). That has no branch to guess wrong
 * for each cell, as the envelope has. If some cell's window would pass REACH, it changes nothing and returns false.
 */
export function searchWindows(
  wideCosts: Doubles,
  side: i32,
  weight: i32,
  spans: Ints,
  first: i32,
  room: Doubles,
): bool {
  const span = addressOf(spans, first);
  const scratch = addressOf(room, 0);
  const costs = scratch + (REACH << 2);
  const labels = windowBytes(side);
  const far = i32x4.splat(FAR);
  const sides = i32x4.splat(side);
  const four = i32x4.splat(4);
  for (let cell = 0, cells = i32x4(0, 1, 2, 3); cell < side; cell += 4, cells = i32x4.add(cells, four)) {
    const wide = addressOf(wideCosts, 1 + cell);
    v128.store(costs + (cell << 2), lowWords(cutOff(wide), cutOff(wide + 16)));
    v128.store(
      costs + labels + (cell << 2),
      i32x4.add(i32x4.mul(v128.load(span + (cell << 2)), sides), cells),
    );
  }
  for (let cell = 0; cell < REACH; cell += 4) v128.store(scratch + (cell << 2), far);
  for (let cell = side; cell < side + REACH + 8; cell += 4) v128.store(costs + (cell << 2), far);

  for (let cell = 0; cell < side; cell += 8) {
    const at = costs + (cell << 2);
    // Lanes past the end count as done.
    let left = v128.and(v128.load(at), i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(side - cell)));
    let right = v128.and(v128.load(at, 16), i32x4.lt_s(i32x4(4, 5, 6, 7), i32x4.splat(side - cell)));
    let reach = 1;
    for (; ; reach++) {
      const extra = i32x4.splat(weight * reach * reach);
      if (!v128.any_true(i32x4.le_s(extra, i32x4.max_s(left, right)))) break;
      if (reach > REACH) return false;
      const before = at - (reach << 2);
      const after = at + (reach << 2);
      left = i32x4.min_s(left, i32x4.add(extra, i32x4.min_s(v128.load(before), v128.load(after))));
      right = i32x4.min_s(right, i32x4.add(extra, i32x4.min_s(v128.load(before, 16), v128.load(after, 16))));
    }
    let leftLabels = i32x4.splat(-1);
    let rightLabels = leftLabels;
    for (let offset = 1 - reach; offset < reach; offset++) {
      const extra = i32x4.splat(weight * offset * offset);
      leftLabels = i32x4.min_u(leftLabels, labelIfLeast(at + (offset << 2), labels, extra, left));
      rightLabels = i32x4.min_u(rightLabels, labelIfLeast(at + (offset << 2) + 16, labels, extra, right));
    }
    v128.store(at + 2 * labels, leftLabels);
    v128.store(at + 2 * labels, rightLabels, 16);
  }
  memory.copy(span, costs + 2 * labels, side << 2);
  return true;
}
