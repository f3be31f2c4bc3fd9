import { expect, test } from 'vitest';
import { scoreOf } from '../../../src/core/score/constants.js';
import { scoreImage } from '../../../src/core/score/judge.js';
import { mapScore } from '../../../src/core/score/map.js';
import { pool } from '../../../src/node/pool.js';
import { paint, photo, softIcon } from '../../support/pictures.js';
import { plainPool } from '../../support/plain-pool.js';

const coarse = (image, step) => ({
  ...image,
  data: image.data.map((level, at) => (at % 4 === 3 ? level : step * Math.round(level / step))),
});
const chart = (width, height) =>
  paint(width, height, (x, y) =>
    Math.abs(y - height / 2 - 40 * Math.sin(x / 30)) < 2 ? [30, 90, x % 200] : [255, 255, 255],
  );

// The last column is what the reference program, SSIMULACRA 2.1 on x86-64, prints for the pair.
test.each([
  ['a photo', () => photo(), 6, 92.319],
  ['odd sides, in two spans', () => photo(301, 77, 2), 20, 52.333],
  ['a picture with two scales', () => photo(9, 8, 3), 10, 95.931],
  ['a chart, where rounding shows', () => chart(333, 210), 15, 95.922],
  ['a picture of several bands', () => chart(130, 9400), 15, 94.701],
  ['transparency, over the worse of black and white', () => softIcon(), 9, 80.838],
])('the score is that of the reference program for %s', async (_, make, step, expected) => {
  const image = make();
  expect(await scoreImage(pool, image, coarse(image, step))).toBeCloseTo(expected, 1);
});

test('a picture scores 100 against itself, and less against another, however small it is', async () => {
  for (const image of [photo(40, 30), photo(3, 50), photo(1, 1)]) {
    expect(await scoreImage(pool, image, image)).toBe(100);
    expect(await scoreImage(pool, image, coarse(image, 90))).toBeLessThan(99);
  }
});

test('the score is the same without SIMD, and on any number of threads', async () => {
  const image = softIcon(43);
  const result = coarse(image, 9);
  const score = await scoreImage(pool, image, result, { threads: 1 });
  expect(await scoreImage(pool, image, result, { threads: 3 })).toBe(score);
  expect(await scoreImage(plainPool, image, result, { threads: 1 })).toBe(score);
});

test('the map of errors lies where the picture changed, and adds up to the score', async () => {
  const image = photo(256, 128);
  const spoilt = coarse(image, 30).data;
  const result = {
    ...image,
    data: image.data.map((level, at) => ((at >> 2) % 256 < 64 ? spoilt[at] : level)),
  };
  const { score, errors } = await mapScore(pool, image, result);
  const sumOver = (from, to) =>
    errors.reduce((sum, error, at) => sum + (at % 256 >= from && at % 256 < to ? error : 0), 0);
  expect(scoreOf(sumOver(0, 256) / errors.length)).toBeCloseTo(score, 1);
  expect(sumOver(0, 64)).toBeGreaterThan(20 * sumOver(192, 256));
});

test('pictures of two sizes are refused', async () => {
  await expect(scoreImage(pool, photo(9, 9), photo(9, 8))).rejects.toThrow(/9×9.*9×8/);
});
