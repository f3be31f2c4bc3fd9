import sharp from 'sharp';
import { expect, test } from 'vitest';
import { expandImage } from '../../../src/core/image.js';
import { seededRandom } from '../../../src/core/random.js';
import { reduceImage } from '../../../src/core/reduce/reduce.js';
import { scoreImage } from '../../../src/core/score/judge.js';
import { encodePng, reduce } from '../../../src/library/index.js';
import { pool } from '../../../src/node/pool.js';
import { paint, photo, pixelAt, readPixels, toSharp } from '../../support/pictures.js';
import { plainPool } from '../../support/plain-pool.js';

/** A window with a title bar and a picture in it, above a soft shadow. */
function windowWithShadow(width, height) {
  const content = photo(width, height);
  const fall = (at, side) => 1 / (1 + Math.exp((side / 6 - Math.min(at, side - at)) / (side / 36)));
  return paint(width, height, (x, y) => {
    const inset = Math.min(x / width, y / height, 1 - x / width, 1 - y / height);
    if (inset < 0.2) return [0, 0, 0, Math.round(150 * fall(x, width) * fall(y, height))];
    return inset > 0.33 ? pixelAt(content, x, y) : y < 0.28 * height ? [60, 90, 160] : [246, 246, 244];
  });
}

test('a soft shadow has enough levels at 64 colours', async () => {
  const image = windowWithShadow(240, 180);
  const { data } = expandImage(await reduce(image, { colors: 64 }));
  const alphas = (bytes) => [...bytes.filter((_, at) => at % 4 === 3)];
  const [before, after] = [alphas(image.data), alphas(data)];
  const error = Math.sqrt(
    before.reduce((sum, alpha, at) => sum + (alpha - after[at]) ** 2, 0) / before.length,
  );
  // pngquant 2.17 leaves an error of 0.85.
  expect(error).toBeLessThan(0.85);
});

test("artwork's own mapping is smaller than a plain dither, at no lower a score", async () => {
  const image = windowWithShadow(240, 180);
  const measure = async (options) => {
    const result = await reduce(image, options);
    return [(await encodePng(result)).length, await scoreImage(pool, image, expandImage(result))];
  };
  const [[size, score], [ditheredSize, ditheredScore]] = [
    await measure({}),
    await measure({ strength: 0.8 }),
  ];
  expect(size).toBeLessThan(0.95 * ditheredSize);
  expect(score).toBeGreaterThan(ditheredScore - 1);
});

test('artwork has the same indices without SIMD, and on any number of threads', async () => {
  const small = windowWithShadow(60, 50);
  expect(await reduceImage(plainPool, small)).toEqual(await reduceImage(pool, small));
  const large = windowWithShadow(420, 300);
  const [one, three] = [await reduce(large, { threads: 1 }), await reduce(large, { threads: 3 })];
  expect(Buffer.from(one.indices).equals(three.indices)).toBe(true);
});

test('a grey photo is no more than its palette larger than as a filtered grey PNG', async () => {
  const random = seededRandom(3);
  const smooth = photo(300, 200);
  const image = paint(300, 200, (x, y) =>
    Array(3).fill(pixelAt(smooth, x, y)[1] + (y > 100 ? 9 * random() : 0)),
  );
  const grey = await toSharp(image)
    .removeAlpha()
    .toColourspace('b-w')
    .png({ compressionLevel: 9, adaptiveFiltering: true })
    .toBuffer();
  expect((await sharp(grey).metadata()).channels).toBe(1);
  const file = await encodePng(await reduce(image));
  expect(Buffer.from((await readPixels(file)).data).equals(Buffer.from(image.data))).toBe(true);
  expect(file.length).toBeLessThan(grey.length + 1000);
});
