/** The sRGB transfer curve. Both sides run from 0 to 1. */

export function toLinear(encoded: number): number {
  return encoded <= 0.04045 ? encoded / 12.92 : ((encoded + 0.055) / 1.055) ** 2.4;
}

export function fromLinear(linear: number): number {
  return linear <= 0.0031308 ? linear * 12.92 : 1.055 * linear ** (1 / 2.4) - 0.055;
}

/** Each channel's share of the light that the eye sees. */
export const LUMINANCE = [0.2126, 0.7152, 0.0722];
