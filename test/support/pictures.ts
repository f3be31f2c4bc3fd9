import sharp from 'sharp';
import { fromLinear, toLinear } from '../../src/core/colour/srgb.js';
import { expandImage } from '../../src/core/image.js';
import { seededRandom } from '../../src/core/random.js';

/** An image from a function that gives [r, g, b] or [r, g, b, a] for each pixel. */
export function paint(width, height, colourAt) {
  const data = new Uint8ClampedArray(width * height * 4);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [r, g, b, a = 255] = colourAt(x, y);
      data.set([r, g, b, a], 4 * (y * width + x));
    }
  }
  return { width, height, data };
}

/** Smooth colour, edges and grain, as in a photo. */
export function photo(width = 160, height = 140, seed = 1) {
  const random = seededRandom(seed);
  const wave = (x, y, k) =>
    128 + 70 * Math.sin(x / (17 + 5 * k) + seed + k) + 45 * Math.cos(y / (23 - 4 * k) + k);
  return paint(width, height, (x, y) => {
    const shade = Math.hypot(x - width / 2, y - height / 2) < height / 4 ? 0.55 : 1;
    return [0, 1, 2].map((k) => wave(x, y, k) * shade + 8 * random());
  });
}

/** An opaque disc with a soft edge, and random colours hidden under its transparent corners. */
export function softIcon(side = 96) {
  const random = seededRandom(5);
  return paint(side, side, (x, y) => {
    const alpha = Math.round((side * 0.45 - Math.hypot(x - side / 2, y - side / 2)) * 20);
    return alpha <= 0 ? [255 * random(), 255 * random(), 255 * random(), 0] : [2 * x, 200 - y, x + y, alpha];
  });
}

export function randomPalette(count, seed) {
  const random = seededRandom(seed);
  return Uint8Array.from({ length: 4 * count }, (_, at) => (at % 4 === 3 ? 255 : 256 * random()));
}

export const rgba = (...colours) => Uint8Array.from(colours.flatMap(([r, g, b, a = 255]) => [r, g, b, a]));

export const pixelAt = ({ width, data }, x, y) => [
  ...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1)),
];

export const bytesOf = (image) => Buffer.from(image.data ?? expandImage(image).data);

export const toSharp = ({ width, height, data }) =>
  sharp(Buffer.from(data), { raw: { width, height, channels: 4 } });

/** A file's pixels, as sharp alone reads them. */
export async function readPixels(file) {
  const { data, info } = await sharp(file)
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data };
}

/** The mean of each channel over a rectangle. */
export function meanColour(image, left, top, width, height) {
  const sums = [0, 0, 0, 0];
  for (let y = top; y < top + height; y++) {
    for (let x = left; x < left + width; x++) pixelAt(image, x, y).forEach((value, k) => (sums[k] += value));
  }
  return sums.map((sum) => sum / (width * height));
}

/** The colour of some rows and columns once their light has mixed. */
export function fromAfar({ width, height, data }, top = 0, bottom = height, left = 0, right = width) {
  const lights = Array.from({ length: 256 }, (_, level) => toLinear(level / 255));
  return [0, 1, 2].map((channel) => {
    let sum = 0;
    for (let y = top; y < bottom; y++)
      for (let x = left; x < right; x++) sum += lights[data[4 * (y * width + x) + channel]];
    return 255 * fromLinear(sum / ((bottom - top) * (right - left)));
  });
}
