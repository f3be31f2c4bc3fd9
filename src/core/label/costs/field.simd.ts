/**
 * The grid of whole costs that the kernels of this folder work on, and the way from costs to distances. Its rows are
 * padded to whole vectors with cells that are no sites, which changes no distance.
 */

/** The length of a path from no site. */
export const NO_PATH: i32 = 1 << 30;

export let width: i32 = 0;
export let rowBytes: usize = 0;
let costs: usize = 0;
let beforeRoot: f64 = 1;
let afterRoot: f64 = 1;

export function openField(address: usize, cellsInRow: i32, before: f64, after: f64): void {
  costs = address;
  width = cellsInRow;
  rowBytes = ((cellsInRow + 3) & ~3) << 2;
  beforeRoot = before;
  afterRoot = after;
}

export function rowAt(row: i32): usize {
  return costs + <usize>row * rowBytes;
}

function measured(pair: v128, squared: bool): v128 {
  const scaled = f64x2.mul(f64x2.convert_low_i32x4_u(pair), f64x2.splat(beforeRoot));
  return f64x2.mul(squared ? f64x2.sqrt(scaled) : scaled, f64x2.splat(afterRoot));
}

/** Writes four costs as they are if `Out` is u32, and otherwise as distances. */
export function put<Out>(target: usize, four: v128, squared: bool): void {
  if (isInteger<Out>()) {
    v128.store(target, four);
  } else {
    const low = measured(four, squared);
    const high = measured(i32x4.shuffle(four, four, 2, 3, 2, 3), squared);
    if (sizeof<Out>() == 8) {
      v128.store(target, low);
      v128.store(target, high, 16);
    } else {
      v128.store(target, i64x2.shuffle(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2));
    }
  }
}

/** What lies past a row's end may be another thread's, so its last cells are written elsewhere and then copied. */
export function copyTail<Out>(target: usize, source: usize, cells: i32): void {
  for (let at: usize = 0; at < <usize>cells * sizeof<Out>(); at += sizeof<Out>())
    store<Out>(target + at, load<Out>(source + at));
}
