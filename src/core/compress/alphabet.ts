/** Deflate's symbols for match lengths and distances (RFC 1951, section 3.2.5). */

export const MIN_MATCH = 3;
export const MAX_MATCH = 258;
export const WINDOW = 32768;

export const END_OF_BLOCK = 256;
/** Literals, the end of a block, and lengths. */
export const MAIN_SYMBOLS = 286;
export const DISTANCE_SYMBOLS = 30;

/** A step of a parse: a length and a distance in one number. A literal has length 1. */
export const packStep = (length: number, distance: number): number => (distance << 9) | length;
export const lengthOf = (step: number): number => step & 511;
export const distanceOf = (step: number): number => step >> 9;

export function lengthExtraBits(length: number): number {
  return length < 11 || length === MAX_MATCH ? 0 : 29 - Math.clz32(length - MIN_MATCH);
}

export function lengthSymbol(length: number): number {
  const extra = lengthExtraBits(length);
  return length === MAX_MATCH ? 285 : 257 + 4 * extra + ((length - MIN_MATCH) >> extra);
}

export function distanceExtraBits(distance: number): number {
  return 30 - Math.clz32((distance - 1) | 2);
}

export function distanceSymbol(distance: number): number {
  const extra = distanceExtraBits(distance);
  return 2 * extra + ((distance - 1) >> extra);
}

/** How often a block uses each symbol. */
export interface SymbolCounts {
  readonly main: Uint32Array;
  readonly distances: Uint32Array;
}
