import { toFloat, type Bytes, type float, type int, type Ints } from '../runtime/portable.js';

function opaqueError(a: int, b: int): int {
  const red = (a & 255) - (b & 255);
  const green = ((a >> 8) & 255) - ((b >> 8) & 255);
  const blue = ((a >> 16) & 255) - ((b >> 16) & 255);
  return red * red + green * green + blue * blue;
}

/** The squared error over red, green and blue; with alpha, its mean over a black backdrop and a white one. */
export function squaredError(a: int, b: int): float {
  if ((a & b) >>> 24 === 255) return toFloat(opaqueError(a, b));
  let total = 0.0;
  for (let shift = 0; shift < 24 && a !== b; shift += 8) {
    const overBlack = toFloat(((a >> shift) & 255) * (a >>> 24) - ((b >> shift) & 255) * (b >>> 24)) / 255.0;
    const overWhite = overBlack + toFloat((b >>> 24) - (a >>> 24));
    total += (overBlack * overBlack + overWhite * overWhite) * 0.5;
  }
  return total;
}

/** Adds a row's labels to the count of each entry, and returns its squared error. */
export function scoreRow(pixels: Ints, labels: Bytes, width: int, colours: Ints, counts: Ints): float {
  let total = 0.0;
  // A run of one colour with one label is measured once.
  for (let x = 0; x < width;) {
    const start = x;
    const colour = pixels[x];
    const label = labels[x];
    for (x++; x < width && pixels[x] === colour && labels[x] === label;) x++;
    counts[label] += x - start;
    total += toFloat(x - start) * squaredError(colour, colours[label]);
  }
  return total;
}
