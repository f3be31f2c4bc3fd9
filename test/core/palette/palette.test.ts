import { expect, test } from 'vitest';
import { paletteToHex } from '../../../src/core/colour/hex.js';
import { expandImage } from '../../../src/core/image.js';
import { seededRandom } from '../../../src/core/random.js';
import { reduce } from '../../../src/library/index.js';
import { bytesOf, paint, photo, pixelAt, randomPalette, rgba, softIcon } from '../../support/pictures.js';

const alphas = ({ data }) => [...data.filter((_, at) => at % 4 === 3)];

test.each([2, 12, 100, 256])(
  '%i colours give just that many entries, all distinct and all used',
  async (colors) => {
    const barelyMore = paint(300, 8, (x) => [x >> 1, (x + 1) >> 1, 200]);
    for (const image of [photo(), softIcon(), barelyMore]) {
      for (const dither of ['floyd', 'none']) {
        const { palette, indices, counts } = await reduce(image, { colors, dither });
        expect(palette).toHaveLength(4 * colors);
        expect(new Set(paletteToHex(palette)).size).toBe(colors);
        expect([...counts]).toEqual(
          [...counts].map((_, entry) => indices.filter((index) => index === entry).length),
        );
        expect(Math.min(...counts)).toBeGreaterThan(0);
      }
    }
  },
);

test('an image with few enough colours keeps its pixels, and so does our own output', async () => {
  const colours = randomPalette(200, 2).map((level, at) => (at % 40 === 3 ? 77 : level));
  const few = paint(50, 50, (x, y) => colours.subarray(4 * ((x + 7 * y) % 200)));
  for (const image of [few, expandImage(await reduce(photo()))]) {
    const result = await reduce(image);
    expect(bytesOf(result)).toEqual(bytesOf(image));
    expect(result.psnr).toBe(Infinity);
  }
});

test.each([2, 3, 16, 256])(
  'at %i colours, clear pixels stay clear in one entry and opaque ones stay opaque',
  async (colors) => {
    const icon = softIcon();
    const result = await reduce(icon, { colors });
    const after = alphas(expandImage(result));
    expect(alphas(icon).filter((alpha, at) => (alpha === 0 || alpha === 255) && after[at] !== alpha)).toEqual(
      [],
    );
    expect(alphas({ data: result.palette }).filter((alpha) => alpha === 0)).toHaveLength(1);
    expect(new Set(alphas({ data: (await reduce(photo(), { colors })).palette }))).toEqual(new Set([255]));
  },
);

test.each([
  [255, 0, 0],
  [0, 60, 255],
  [255, 0, 255],
])('a patch of (%i, %i, %i) on a thousandth of a map keeps its colour', async (...vivid) => {
  const random = seededRandom(4);
  const map = paint(320, 320, (x, y) => {
    if (x >= 100 && x < 110 && y >= 100 && y < 110) return vivid;
    const land = Math.sin(x / 40) + Math.cos(y / 31);
    return (land > 0 ? [70, 140, 60] : [215, 195, 150]).map((level) => level + 25 * land + 24 * random());
  });
  const kept = pixelAt(expandImage(await reduce(map, { colors: 16 })), 105, 105);
  expect(Math.hypot(...vivid.map((level, k) => level - kept[k]))).toBeLessThan(8);
});

test('a given palette comes back whole and in its order', async () => {
  const palette = rgba([255, 255, 255], [1, 2, 3], [0, 255, 0], [200, 30, 30]);
  expect((await reduce(photo(), { palette })).palette).toEqual(palette);
});

test('a given palette without transparency gains one clear entry for an image with holes, and says so', async () => {
  const result = await reduce(softIcon(), { palette: rgba([0, 0, 0], [255, 255, 255]) });
  expect(paletteToHex(result.palette)).toEqual(['#000000', '#ffffff', '#00000000']);
  expect(result.indices[0]).toBe(2);
  expect(result.warnings.join()).toMatch(/transparent entry was added/);
});

test('the PSNR is that of the pixels, and sRGB gives a higher one than Oklab', async () => {
  const image = photo();
  const [oklab, srgb] = [
    await reduce(image, { dither: 'none' }),
    await reduce(image, { dither: 'none', space: 'srgb' }),
  ];
  const error = expandImage(srgb).data.reduce((sum, level, at) => sum + (level - image.data[at]) ** 2, 0);
  expect(srgb.psnr).toBeCloseTo(10 * Math.log10(255 ** 2 / (error / (3 * image.width * image.height))), 9);
  expect(srgb.psnr).toBeGreaterThan(oklab.psnr);
});

test.each([
  [{ colors: 1 }, /colors must be a whole number from 2 to 256, got 1/],
  [{ dither: 'wavy' }, /dither must be one of floyd, none.*, got "wavy"/],
  [{ strength: NaN }, /strength must be a number from 0 to 1/],
  [{ metric: 'sequence:1,2' }, /metric must be l2, l1, linf or lp:P/],
  [{ algorithm: 'magic' }, /algorithm must be one of those that can map colours \(auto, brute-force/],
  [{ palette: new Uint8Array(5) }, /palette must be the RGBA bytes/],
  [{ threads: 0 }, /threads must be/],
])('%o is refused', async (options, message) => {
  await expect(reduce(photo(8, 8), options)).rejects.toThrow(message);
});

test('pixels of the wrong length are refused', async () => {
  await expect(reduce({ width: 2, height: 2, data: new Uint8Array(12) })).rejects.toThrow(
    /16 bytes, RGBA for 2×2/,
  );
});

test.each([
  [photo(), 3],
  [photo(), 40],
  [softIcon(), 4],
  [paint(4, 4, () => [9, 9, 9]), 5],
])('kept colours are in the palette, used or not', async (image, colors) => {
  const hexes = paletteToHex(
    (await reduce(image, { colors, keep: rgba([255, 0, 255], [1, 2, 3], [0, 255, 0]) })).palette,
  );
  expect(hexes).toEqual(expect.arrayContaining(['#ff00ff', '#010203', '#00ff00']));
  expect(hexes).toHaveLength(image.width === 4 ? 4 : colors);
});
