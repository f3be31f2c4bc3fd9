import { addressOf, type Ints, type Singles } from '../../../../runtime/portable.js';
import { REACH } from './plan.kernel.js';

/** A candidate's label where its cost is the least, and otherwise −1, which is the greatest when unsigned. */
function labelIfLeast(at: usize, toLabels: usize, wanted: v128): v128 {
  return v128.or(v128.load(at + toLabels), f32x4.ne(v128.load(at), wanted));
}

/**
 * Where sites are dense, labels a span by trying each cell's neighbours outward, eight cells at a time, until the
 * way along the span alone costs more than their best (Saito and Toriwaki, 1994). That has no branch to guess wrong
 * for each cell, as the envelope has. Past `meanReach` cells to each side, on average, it leaves the labels alone and returns false.
 */
export function searchWindows(
  offers: Ints,
  rough: Singles,
  side: i32,
  weight: f64,
  meanReach: i32,
  keys: Ints,
  found: Ints,
  labels: Ints,
  first: i32,
): bool {
  const toLabels = addressOf(keys, 0) - addressOf(rough, 0);
  const sides = i32x4.splat(side);
  const four = i32x4.splat(4);
  const step = f32x4.splat(<f32>weight);
  const twoSteps = f32x4.add(step, step);
  let cell = 0;
  let cells = i32x4(0, 1, 2, 3);
  do {
    v128.store(
      addressOf(keys, REACH + cell),
      i32x4.add(i32x4.mul(v128.load(addressOf(offers, REACH + cell)), sides), cells),
    );
    cells = i32x4.add(cells, four);
  } while ((cell += 4) < side);

  let allowed = 4 * REACH;
  for (cell = 0; cell < side; cell += 8) {
    const at = addressOf(rough, REACH + cell);
    // Lanes past the end count as done.
    const left = i32x4.splat(side - cell);
    let low = v128.and(v128.load(at), i32x4.lt_s(i32x4(0, 1, 2, 3), left));
    let high = v128.and(v128.load(at, 16), i32x4.lt_s(i32x4(4, 5, 6, 7), left));
    let extra = step;
    let growth = step;
    let before = at;
    let after = at;
    while (i32x4.bitmask(f32x4.le(extra, f32x4.pmax(low, high)))) {
      if (after == at + (REACH << 2)) return false;
      before -= 4;
      after += 4;
      low = f32x4.pmin(low, f32x4.add(extra, f32x4.pmin(v128.load(before), v128.load(after))));
      high = f32x4.pmin(high, f32x4.add(extra, f32x4.pmin(v128.load(before, 16), v128.load(after, 16))));
      growth = f32x4.add(growth, twoSteps);
      extra = f32x4.add(extra, growth);
    }
    allowed += meanReach - <i32>((after - at) >> 2);
    if (allowed < 0) return false;

    let lowLabels = labelIfLeast(at, toLabels, low);
    let highLabels = labelIfLeast(at + 16, toLabels, high);
    growth = step;
    for (let gap: usize = 4; gap <= after - at; gap += 4) {
      low = f32x4.sub(low, growth);
      high = f32x4.sub(high, growth);
      growth = f32x4.add(growth, twoSteps);
      lowLabels = i32x4.min_u(
        lowLabels,
        i32x4.min_u(labelIfLeast(at - gap, toLabels, low), labelIfLeast(at + gap, toLabels, low)),
      );
      highLabels = i32x4.min_u(
        highLabels,
        i32x4.min_u(labelIfLeast(at - gap + 16, toLabels, high), labelIfLeast(at + gap + 16, toLabels, high)),
      );
    }
    v128.store(addressOf(found, cell), lowLabels);
    v128.store(addressOf(found, cell), highLabels, 16);
  }
  memory.copy(addressOf(labels, first), addressOf(found, 0), side << 2);
  return true;
}
