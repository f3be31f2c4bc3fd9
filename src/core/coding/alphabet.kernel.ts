/** Deflate's symbols (RFC 1951, section 3.2.5), in one numbering: literals, the end, lengths, and then distances. */
import { leadingZeros, pick, type int } from '../runtime/portable.js';

export const MIN_MATCH = 3;
export const MAX_MATCH = 258;
export const WINDOW = 32768;

export const END_OF_BLOCK = 256;
export const FIRST_DISTANCE = 288;
export const DISTANCE_SYMBOLS = 30;
export const SYMBOLS = FIRST_DISTANCE + DISTANCE_SYMBOLS;

/** A step of a parse is a length and a distance in one number. Of two steps the longer, then the nearer, is greater. */
export function packStep(length: int, distance: int): int {
  return (length << 15) | ((WINDOW - distance) & (WINDOW - 1));
}

export function lengthOf(step: int): int {
  return step >> 15;
}

export function distanceOf(step: int): int {
  return WINDOW - (step & (WINDOW - 1));
}

export function lengthExtraBits(length: int): int {
  return pick(length === MAX_MATCH, 0, 29 - leadingZeros((length - MIN_MATCH) | 4));
}

export function lengthSymbol(length: int): int {
  const extra = lengthExtraBits(length);
  return pick(length === MAX_MATCH, 285, 257 + 4 * extra + ((length - MIN_MATCH) >> extra));
}

export function distanceExtraBits(distance: int): int {
  return 30 - leadingZeros((distance - 1) | 2);
}

export function distanceSymbol(distance: int): int {
  const extra = distanceExtraBits(distance);
  return FIRST_DISTANCE + 2 * extra + ((distance - 1) >> extra);
}
