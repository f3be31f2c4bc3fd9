import { addressOf, type Bytes } from '../runtime/portable.js';

export function normaliseBlocks(mask: Bytes, length: i32, invert: i32): i32 {
  const one = i8x16.splat(1);
  const flip = i8x16.splat(<i8>invert);
  let count = 0;
  for (let at = addressOf(mask, 0), end = at + length; at < end; at += 16) {
    const ones = v128.xor(i8x16.min_u(v128.load(at), one), flip);
    v128.store(at, ones);
    count += popcnt(i8x16.bitmask(i8x16.neg(ones)));
  }
  return count;
}
