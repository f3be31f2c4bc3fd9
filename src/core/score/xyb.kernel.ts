/**
 * From a row of pixels to the score's colour space, XYB, at each scale. A row of light is red, green and blue one
 * after another, `stride` apart, each with room for eight numbers past its end.
 */
import { min, quotient, type Bytes, type int, type Ints, type Singles } from '../runtime/portable.js';
import {
  evens,
  fused,
  loadQuad,
  minus,
  odds,
  plus,
  roughInverseCubeRoots,
  splat,
  storeQuad,
  times,
  type Quad,
} from '../runtime/quad.twin.js';

/** The light that the cones see in the dark, and its cube root. */
const BIAS = 0.0037930732552754493;
const BIAS_ROOT = 0.15595420054924863;

export function expandRow(indices: Bytes, width: int, colours: Ints, pixels: Ints): void {
  for (let x = 0; x < width; x++) pixels[x] = colours[indices[x]];
}

/** Lays a row on a grey backdrop and decodes it by the table `linear`. The last pixel is repeated up to `stride`. */
export function lightRow(
  pixels: Ints,
  width: int,
  backdrop: int,
  linear: Singles,
  light: Singles,
  stride: int,
): void {
  for (let x = 0; x < stride; x++) {
    const colour = pixels[min(x, width - 1)];
    const alpha = colour >>> 24;
    if (alpha === 255) {
      light[x] = linear[colour & 255];
      light[stride + x] = linear[(colour >> 8) & 255];
      light[2 * stride + x] = linear[(colour >> 16) & 255];
      continue;
    }
    const behind = backdrop * (255 - alpha) + 127;
    for (let channel = 0; channel < 3; channel++)
      light[channel * stride + x] = linear[quotient(((colour >> (8 * channel)) & 255) * alpha + behind, 255)];
  }
}

/** Averages two rows of light into one that is `width` wide, and repeats its last pixel. */
export function halveRows(upper: Singles, lower: Singles, stride: int, width: int, halved: Singles): void {
  for (let start = 0; start < 3 * stride; start += stride) {
    for (let x = 0; x < width; x += 4) {
      const at = start + 2 * x;
      const topLeft = loadQuad(upper, at);
      const topRight = loadQuad(upper, at + 4);
      const bottomLeft = loadQuad(lower, at);
      const bottomRight = loadQuad(lower, at + 4);
      const top = plus(evens(topLeft, topRight), odds(topLeft, topRight));
      const sum = plus(plus(top, evens(bottomLeft, bottomRight)), odds(bottomLeft, bottomRight));
      storeQuad(halved, start + x, times(sum, splat(0.25)));
    }
    storeQuad(halved, start + width, splat(halved[start + width - 1]));
    storeQuad(halved, start + width + 4, splat(halved[start + width - 1]));
  }
}

/** A step of Newton's method towards x to the power −⅓. */
function closer(root: Quad, minusThirdOfX: Quad): Quad {
  const square = times(root, root);
  return fused(minusThirdOfX, times(square, square), times(splat(4.0 / 3.0), root));
}

/** Replaces the light that one kind of cone absorbs by its response, the cube root. */
function compress(row: Singles, from: int, to: int): void {
  for (let at = from; at < to; at += 4) {
    const absorbed = loadQuad(row, at);
    const third = times(absorbed, splat(-1.0 / 3.0));
    const near = closer(closer(closer(roughInverseCubeRoots(absorbed), third), third), third);
    const square = times(near, near);
    const miss = fused(minus(splat(0), absorbed), times(square, square), near);
    const root = fused(splat(1.0 / 3.0), miss, near);
    storeQuad(row, at, fused(times(root, root), absorbed, splat(-BIAS_ROOT)));
  }
}

/** Writes X, Y and, if `cones` is 3 and not 2, B; `stride` apart, and each shifted to lie between 0 and 1. */
export function convertToXyb(light: Singles, stride: int, width: int, cones: int, xyb: Singles): void {
  for (let cone = 0; cone < cones; cone++) {
    const red = splat(cone === 0 ? 0.3 : cone === 1 ? 0.23 : 0.24342268924547819);
    const other = splat(cone < 2 ? 0.078 : 0.20476744424496821);
    // A cone's three shares add up to 1.
    const green = cone < 2 ? minus(minus(splat(1), other), red) : other;
    const blue = cone < 2 ? other : minus(minus(splat(1), red), other);
    for (let x = 0; x < width; x += 4) {
      const ofBlue = fused(blue, loadQuad(light, 2 * stride + x), splat(BIAS));
      const ofGreen = fused(green, loadQuad(light, stride + x), ofBlue);
      storeQuad(xyb, cone * stride + x, fused(red, loadQuad(light, x), ofGreen));
    }
    compress(xyb, cone * stride, cone * stride + width);
  }
  for (let x = 0; x < width; x += 4) {
    const long = loadQuad(xyb, x);
    const medium = loadQuad(xyb, stride + x);
    const luminance = times(plus(long, medium), splat(0.5));
    storeQuad(xyb, x, plus(times(minus(long, medium), splat(7)), splat(0.42)));
    storeQuad(xyb, stride + x, plus(luminance, splat(0.01)));
    if (cones === 3)
      storeQuad(xyb, 2 * stride + x, plus(minus(loadQuad(xyb, 2 * stride + x), luminance), splat(0.55)));
  }
}
