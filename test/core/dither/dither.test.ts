import { describe, expect, test } from 'vitest';
import { expandImage } from '../../../src/core/image.js';
import { reduceImage } from '../../../src/core/reduce/reduce.js';
import { reduce } from '../../../src/library/index.js';
import { meanColour, paint, photo, pixelAt, randomPalette, rgba, softIcon } from '../../support/pictures.js';
import { plainPool } from '../../support/plain-pool.js';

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

describe.each(['floyd', 'ordered', 'blue-noise', 'hilbert'])('%s', (dither) => {
  test('carries the tones of a ramp in black and white', async () => {
    const ramp = paint(512, 128, (x) => [x / 2, x / 2, x / 2]);
    const shown = expandImage(
      await reduce(ramp, { palette: rgba([0, 0, 0], [255, 255, 255]), space: 'srgb', dither }),
    );
    for (let x = 0; x < 512; x += 32)
      expect(Math.abs(meanColour(shown, x, 0, 32, 128)[0] - (x + 15.5) / 2)).toBeLessThan(3);
  });

  test('keeps the hue of dark red among red, black, tan and white', async () => {
    const palette = rgba([255, 0, 0], [0, 0, 0], [210, 180, 140], [255, 255, 255]);
    const { counts } = await reduce(
      paint(96, 96, () => [120, 0, 0]),
      { palette, dither },
    );
    // A level of 120 is 18.8% of the light.
    expect(counts[0] / 96 ** 2).toBeCloseTo(0.188, 2);
    expect(counts[2] + counts[3]).toBeLessThan(100);
  });

  test('lets no error run from colours outside the gamut into those beside them', async () => {
    const palette = rgba([255, 0, 0], [0, 0, 0], [210, 180, 140], [255, 255, 255]);
    const shown = expandImage(
      await reduce(
        paint(128, 64, (_, y) => (y < 32 ? [0, 0, 255] : [120, 0, 0])),
        { palette, dither, space: 'srgb' },
      ),
    );
    expect(Math.abs(meanColour(shown, 0, 34, 128, 4)[0] - 120)).toBeLessThan(10);
  });

  test('is the same with or without SIMD, and at any thread count', async () => {
    for (const options of [{ colors: 7 }, { palette: randomPalette(20, 1) }]) {
      const image = softIcon(150);
      expect(await reduce(image, { ...options, dither, threads: 3 })).toEqual(
        await reduceImage(plainPool, image, { ...options, dither, threads: 1 }),
      );
    }
  });
});
