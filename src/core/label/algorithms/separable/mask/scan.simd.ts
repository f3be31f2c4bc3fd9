/** The rows of scan.kernel.ts, four cells at a time. */
import { addressOf, type Bytes, type Ints } from '../../../../runtime/portable.js';

/** When unsigned, the gap to no site at all is the greatest. */
function nearerOf(own: v128, next: v128, here: v128): v128 {
  const ownGap = v128.or(i32x4.sub(here, own), i32x4.shr_s(own, 31));
  return v128.bitselect(own, next, i32x4.ge_u(i32x4.abs(i32x4.sub(next, here)), ownGap));
}

export function sitesInBulk(mask: Bytes, labels: Ints, stride: i32, y: i32, first: i32, end: i32): i32 {
  const here = i32x4.splat(y);
  // The first row has nothing above it.
  const none = i32x4.splat(y > 0 ? 0 : -1);
  const up = y > 0 ? stride : 0;
  let cell = first;
  if (cell + 4 > end) return cell;
  do {
    const empty = i8x16.eq(v128.load32_zero(addressOf(mask, cell)), i32x4.splat(0));
    const own = v128.or(here, i32x4.extend_low_i16x8_s(i16x8.extend_low_i8x16_s(empty)));
    v128.store(
      addressOf(labels, cell),
      i32x4.max_s(v128.or(none, v128.load(addressOf(labels, cell - up))), own),
    );
  } while ((cell += 4) + 4 <= end);
  return cell;
}

export function nearerInBulk(labels: Ints, stride: i32, y: i32, first: i32, end: i32): i32 {
  const here = i32x4.splat(y);
  let cell = first;
  if (cell + 4 > end) return cell;
  do {
    const at = addressOf(labels, cell);
    v128.store(at, nearerOf(v128.load(at), v128.load(addressOf(labels, cell + stride)), here));
  } while ((cell += 4) + 4 <= end);
  return cell;
}

export function bordersInBulk(objects: Ints, labels: Ints, toNext: i32, y: i32, first: i32, end: i32): i32 {
  const here = i32x4.splat(y);
  const border = i32x4.splat(toNext > 0 ? y + 1 : y - 1);
  let cell = first;
  if (cell + 4 > end) return cell;
  do {
    const at = addressOf(labels, cell);
    const same = i32x4.eq(v128.load(addressOf(objects, cell)), v128.load(addressOf(objects, cell + toNext)));
    const next = v128.bitselect(v128.load(addressOf(labels, cell + toNext)), border, same);
    v128.store(at, toNext > 0 ? nearerOf(v128.load(at), next, here) : next);
  } while ((cell += 4) + 4 <= end);
  return cell;
}
