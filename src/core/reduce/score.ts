import { alphaOf } from '../image.js';

/** The squared error over red, green and blue; with alpha, its mean over a black backdrop and a white one. */
export function squaredError(a: number, b: number): number {
  if (alphaOf(a & b) === 255) {
    const red = (a & 255) - (b & 255);
    const green = ((a >> 8) & 255) - ((b >> 8) & 255);
    const blue = ((a >> 16) & 255) - ((b >> 16) & 255);
    return red * red + green * green + blue * blue;
  }
  let total = 0;
  for (let shift = 0; shift < 24; shift += 8) {
    const overBlack = (((a >> shift) & 255) * alphaOf(a) - ((b >> shift) & 255) * alphaOf(b)) / 255;
    const overWhite = overBlack + alphaOf(b) - alphaOf(a);
    total += (overBlack * overBlack + overWhite * overWhite) / 2;
  }
  return total;
}

/** Adds a row's labels to the count of each entry, and returns its squared error. */
export function scoreRow(
  pixels: Int32Array,
  labels: Uint8Array,
  colours: Int32Array,
  counts: Uint32Array,
): number {
  let total = 0;
  for (let x = 0; x < pixels.length; x++) {
    counts[labels[x]]++;
    total += squaredError(pixels[x], colours[labels[x]]);
  }
  return total;
}

/** In decibels; Infinity if nothing changed. */
export function peakSignalToNoise(totalSquaredError: number, pixels: number): number {
  return 10 * Math.log10((255 * 255 * 3 * pixels) / totalSquaredError);
}
