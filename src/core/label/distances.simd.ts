/**
 * The distances of one row of a 2D mask's labels under L2, where the arithmetic is exact: the twin of
 * `distanceReader` in label/distances.ts. A label's row is the floor of a quotient that is half a step away from any
 * whole number, so rounding cannot move it.
 */

export function measureMaskRow(
  labels: usize,
  width: i32,
  y: i32,
  across: f64,
  down: f64,
  distances: usize,
  float32: bool,
): void {
  const widths = f64x2.splat(width);
  const inverse = f64x2.div(f64x2.splat(1), widths);
  const half = f64x2.splat(0.5);
  const two = f64x2.splat(2);
  const infinity = f64x2.splat(Infinity);
  const here = f64x2.splat(y);
  const acrosses = f64x2.splat(across);
  const downs = f64x2.splat(down);
  let x = f64x2(0, 1);
  for (let at = 0; at < width; at += 2, x = f64x2.add(x, two)) {
    const label = f64x2.convert_low_i32x4_s(v128.load64_zero(labels + (at << 2)));
    const lifted = f64x2.add(label, half);
    const row = f64x2.floor(f64x2.mul(lifted, inverse));
    const dx = f64x2.mul(acrosses, f64x2.sub(x, f64x2.sub(label, f64x2.mul(row, widths))));
    const dy = f64x2.mul(downs, f64x2.sub(here, row));
    const length = f64x2.sqrt(f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy)));
    const pair = f64x2.pmax(length, v128.and(infinity, f64x2.lt(lifted, half)));
    if (float32) {
      const singles = f32x4.demote_f64x2_zero(pair);
      if (at + 1 < width) v128.store_lane<u64>(distances + (at << 2), singles, 0);
      else v128.store_lane<u32>(distances + (at << 2), singles, 0);
    } else if (at + 1 < width) v128.store(distances + (at << 3), pair);
    else v128.store_lane<u64>(distances + (at << 3), pair, 0);
  }
}
