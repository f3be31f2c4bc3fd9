/** Floats of 16 bits, by their bits. */
import { readHalf, viewOf, bytesOf } from '../scalars.js';

export const GREATEST_HALF = 65504;

let values: Float32Array | undefined;

export function halfValues(): Float32Array {
  if (values) return values;
  const all = viewOf(bytesOf(new Uint16Array(65536).map((_, bits) => bits)));
  return (values = new Float32Array(65536).map((_, bits) => readHalf(all, 2 * bits, true)));
}

/** The nearest, and of two the even one. */
export function toHalf(value: number): number {
  if (Number.isNaN(value)) return 0x7e00;
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0;
  const size = Math.abs(value);
  if (size >= GREATEST_HALF + 16) return sign | 0x7c00;
  const level = Math.max(0, 31 - Math.clz32(size * 2 ** 14));
  // Adding 2⁵² leaves no room for a fraction. The leading 1 carries into the exponent.
  return sign | ((level << 10) + ((size * 2 ** 24) / (1 << level) + 2 ** 52 - 2 ** 52));
}
