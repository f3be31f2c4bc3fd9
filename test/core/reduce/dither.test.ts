import { expect, test } from 'vitest';
import { expandImage } from '../../../src/core/image.js';
import { reduce } from '../../../src/node/index.js';
import { meanColour, paint, photo, pixelAt, rgba } from '../../support/pictures.js';

/** The root mean square error of one channel's column means, away from the ends: what the eye sees as bands. */
function banding(image, result, channel) {
  const shown = expandImage(result);
  let sum = 0;
  for (let x = 64; x < image.width - 64; x += 4) {
    sum +=
      (meanColour(shown, x, 0, 4, image.height)[channel] -
        meanColour(image, x, 0, 4, image.height)[channel]) **
      2;
  }
  return Math.sqrt(sum / ((image.width - 128) / 4));
}

test.each([
  ['a grey ramp', paint(512, 80, (x) => [x / 2, x / 2, x / 2]), 1],
  ['a slow ramp with steps ten pixels wide', paint(640, 80, (x) => [60 + x / 10, 120 + x / 10, 200]), 1],
  ['an alpha ramp', paint(512, 80, (x) => [200, 40, 40, x / 2]), 3],
])('dithering takes the bands out of %s', async (_, image, channel) => {
  const [dithered, plain] = [
    await reduce(image, { colors: 12 }),
    await reduce(image, { colors: 12, dither: 'none' }),
  ];
  expect(banding(image, dithered, channel)).toBeLessThan(banding(image, plain, channel) / 3);
});

test.each([4, 8, 32, 256])('at %i colours, a flat panel beside a gradient has one index', async (colors) => {
  const image = paint(240, 150, (x, y) => (x >= 80 && x < 160 ? [93, 120, 161] : [x, 40 + y, 255 - x]));
  const { indices } = await reduce(image, { colors });
  expect(new Set(indices.filter((_, at) => at % 240 >= 80 && at % 240 < 160)).size).toBe(1);
});

test('a flat background around a photo keeps its exact colour', async () => {
  const inset = photo(100, 100);
  const image = paint(200, 200, (x, y) => (x < 100 && y < 100 ? pixelAt(inset, x, y) : [250, 249, 246]));
  expect(pixelAt(expandImage(await reduce(image, { colors: 16 })), 150, 150)).toEqual([250, 249, 246, 255]);
});

test('a flat tone that a given palette lacks is mixed from its entries, with no seam between strips', async () => {
  const palette = rgba([0, 0, 0], [255, 255, 255]);
  const shown = expandImage(
    await reduce(
      paint(400, 200, () => [64, 64, 64]),
      { palette, space: 'srgb' },
    ),
  );
  for (let y = 8; y < 196; y += 4) expect(Math.abs(meanColour(shown, 0, y, 400, 4)[0] - 64)).toBeLessThan(12);
});

test('strength 0 is no dithering', async () => {
  expect(await reduce(photo(), { colors: 8, strength: 0 })).toEqual(
    await reduce(photo(), { colors: 8, dither: 'none' }),
  );
});
