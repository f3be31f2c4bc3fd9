/**
 * The distances of one row of a mask's labels under L2, in up to three dimensions: the twin of `distanceReader` in
 * label/distances.ts, with the same operations in the same order. A label's row and slice are floors of quotients
 * that are half a step away from any whole number, so rounding cannot move them.
 */

function gapSquared(here: v128, index: v128, origin: v128, spacing: v128): v128 {
  const gap = f64x2.sub(here, f64x2.add(origin, f64x2.mul(index, spacing)));
  return f64x2.mul(gap, gap);
}

export function measureMaskRow(
  labels: usize,
  distances: usize,
  float32: bool,
  row: i32,
  width: i32,
  height: i32,
  originX: f64,
  originY: f64,
  originZ: f64,
  spacingX: f64,
  spacingY: f64,
  spacingZ: f64,
): void {
  const widths = f64x2.splat(width);
  const heights = f64x2.splat(height);
  const perRow = f64x2.splat(1 / <f64>width);
  const perSlice = f64x2.splat(1 / (<f64>width * <f64>height));
  const half = f64x2.splat(0.5);
  const two = f64x2.splat(2);
  const infinity = f64x2.splat(Infinity);
  const left = f64x2.splat(originX);
  const top = f64x2.splat(originY);
  const front = f64x2.splat(originZ);
  const across = f64x2.splat(spacingX);
  const down = f64x2.splat(spacingY);
  const deep = f64x2.splat(spacingZ);
  const hereY = f64x2.splat(originY + <f64>(row % height) * spacingY);
  const hereZ = f64x2.splat(originZ + <f64>(row / height) * spacingZ);
  let x = f64x2(0, 1);
  for (let at = 0; at < width; at += 2, x = f64x2.add(x, two)) {
    const label = f64x2.convert_low_i32x4_s(v128.load64_zero(labels + (at << 2)));
    const lifted = f64x2.add(label, half);
    const rows = f64x2.floor(f64x2.mul(lifted, perRow));
    const slices = f64x2.floor(f64x2.mul(lifted, perSlice));
    const hereX = f64x2.add(left, f64x2.mul(x, across));
    const alongX = gapSquared(hereX, f64x2.sub(label, f64x2.mul(rows, widths)), left, across);
    const alongY = gapSquared(hereY, f64x2.sub(rows, f64x2.mul(slices, heights)), top, down);
    const length = f64x2.sqrt(f64x2.add(f64x2.add(alongX, alongY), gapSquared(hereZ, slices, front, deep)));
    const pair = f64x2.pmax(length, v128.and(infinity, f64x2.lt(lifted, half)));
    if (float32) {
      const singles = f32x4.demote_f64x2_zero(pair);
      if (at + 1 < width) v128.store_lane<u64>(distances + (at << 2), singles, 0);
      else v128.store_lane<u32>(distances + (at << 2), singles, 0);
    } else if (at + 1 < width) v128.store(distances + (at << 3), pair);
    else v128.store_lane<u64>(distances + (at << 3), pair, 0);
  }
}
