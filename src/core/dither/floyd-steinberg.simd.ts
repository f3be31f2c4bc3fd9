/** One row of Floyd–Steinberg error diffusion. The twin of `plainDiffuser` in dither/floyd-steinberg.ts. */
import { nearestInIndex } from '../label/lattice.simd.js';

export function diffuseRow(
  opaqueIndex: usize,
  anyIndex: usize,
  sites: usize,
  clearLabel: i32,
  cubeStep: i32,
  slack: i32,
  pixels: usize,
  points: usize,
  strengths: usize,
  errors: usize,
  labels: usize,
  width: i32,
  direction: i32,
  sixteenthsAhead: i32,
): void {
  const zero = i16x8.splat(0);
  const top = i16x8.splat(2043);
  const most = i16x8.splat(<i16>(2043 + slack));
  const least = i16x8.splat(<i16>-slack);
  const cubeMask = i16x8.splat(<i16>-cubeStep);
  const cubeCentre = i16x8.splat(<i16>((cubeStep - 8) >> 1));
  const colourLanes = i16x8(-1, -1, -1, 0, 0, 0, 0, 0);
  // Sixteenths of error on their way to the next pixel, and to the two unfinished pixels of the next row.
  let ahead = zero;
  let below = zero;
  let belowBehind = zero;

  let x = direction > 0 ? 0 : width - 1;
  for (let left = width; left > 0; left--, x += direction) {
    const alpha = load<u8>(pixels + (x << 2), 3);
    let label = clearLabel;
    let error = zero;
    if (alpha != 0 || clearLabel < 0) {
      const strength = <i16>load<u8>(strengths + x);
      const carried = i16x8.add(ahead, v128.load64_zero(errors + (x << 3), 8));
      const lanes = alpha == 255 ? colourLanes : i16x8.splat(-1);
      const push = v128.and(i16x8.q15mulr_sat_s(carried, i16x8.splat(strength << 4)), lanes);
      const owed = i16x8.min_s(
        i16x8.max_s(i16x8.add(v128.load64_zero(points + (x << 3)), push), least),
        most,
      );
      const wanted = i16x8.min_s(i16x8.max_s(owed, zero), top);
      const onCube = i16x8.add(v128.and(i16x8.add(wanted, i16x8.splat(4)), cubeMask), cubeCentre);
      const query = strength || cubeStep > 8 ? v128.and(onCube, lanes) : wanted;
      label = nearestInIndex(alpha == 255 ? opaqueIndex : anyIndex, query);
      v128.store_lane<u64>(points + (x << 3), wanted, 0);
      if (strength)
        error = i16x8.min_s(
          top,
          i16x8.max_s(i16x8.neg(top), i16x8.sub(owed, v128.load64_zero(sites + (label << 3)))),
        );
    }
    store<u8>(labels + x, label);

    const twice = i16x8.add(error, error);
    const thrice = i16x8.add(twice, error);
    v128.store_lane<u64>(errors + ((x - direction + 1) << 3), i16x8.add(belowBehind, thrice), 0);
    belowBehind = i16x8.add(below, i16x8.add(thrice, twice));
    below = error;
    ahead = i16x8.mul(error, i16x8.splat(<i16>sixteenthsAhead));
  }
  v128.store_lane<u64>(errors + ((x - direction + 1) << 3), belowBehind, 0);
}
