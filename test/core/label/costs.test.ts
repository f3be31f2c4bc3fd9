import { expect, test } from 'vitest';
import { blobs, MASKS } from '../../../bench/shapes.js';
import { randomMask } from '../../../src/core/bench/problems.js';
import { planCosts } from '../../../src/core/label/costs/cost-transform.js';
import { cellCount } from '../../../src/core/label/grid.js';
import { resolveLabelOptions } from '../../../src/core/label/options.js';
import { seededRandom } from '../../../src/core/random.js';
import { distanceTransform, label } from '../../../src/library/index.js';
import { pool } from '../../../src/node/pool.js';

const goesByCosts = (request) =>
  pool.run({}, async (job) => planCosts(job, request, resolveLabelOptions(request)) !== undefined);

async function expectDistancesOfLabels(request) {
  const { distances } = await label(request);
  const about = JSON.stringify({ ...request, mask: undefined });
  const doubles = await distanceTransform(request);
  expect(
    doubles.findIndex((value, at) => value !== distances[at]),
    about,
  ).toBe(-1);
  const singles = await distanceTransform({ ...request, float32: true });
  expect(
    singles.findIndex((value, at) => value !== Math.fround(distances[at])),
    about,
  ).toBe(-1);
}

test('costs alone give the very distances of the labels, for any shape, size and spacing', async () => {
  const random = seededRandom(12);
  const oneOf = (choices) => choices[Math.floor(random() * choices.length)];
  let byCosts = 0;
  for (let round = 0; round < 400; round++) {
    const longest = oneOf([
      [130, 70],
      [70, 130],
      [45, 40, 12],
      [45, 4, 12],
      [12, 12, 12, 4],
    ]);
    const size = longest.map((side, axis) =>
      random() < 0.05 ? 1 : (axis < longest.length - 1 && side > 4 ? 8 : 2) + Math.floor(random() * side),
    );
    const mask =
      size.length > 3 || random() < 0.3
        ? randomMask(size, Math.min(cellCount(size), oneOf([0, 1, 2, 9, 300])))
        : oneOf(Object.values(MASKS))(size);
    const spacing = oneOf([[1], [1], [0.1], [1.25], [0.7, 2.5], [1, 2, 3], [0.325, 1], [1, Math.PI]]);
    const request = {
      size,
      mask,
      spacing: size.map(() => oneOf(spacing)),
      metric: oneOf(['l2', 'l2', 'l1', 'linf']),
      invert: random() < 0.2,
    };
    byCosts += Number(await goesByCosts(request));
    await expectDistancesOfLabels(request);
  }
  expect(byCosts).toBeGreaterThan(220);
});

test.each(['l2', 'l1', 'linf'])('under %s, so they do in many chunks and slabs', async (metric) => {
  for (const size of [
    [1021, 1100],
    [101, 99, 113],
  ]) {
    const request = { size, mask: MASKS.tracks(size), metric, threads: 2 };
    expect(await goesByCosts(request)).toBe(true);
    await expectDistancesOfLabels(request);
  }
});

test('so they do with signs, for blobs, stripes, noise and one object', async () => {
  const random = seededRandom(13);
  const below = (limit) => Math.floor(random() * limit);
  for (let round = 0; round < 150; round++) {
    const size = round % 2 ? [8 + below(90), 2 + below(40)] : [8 + below(30), 8 + below(30), 2 + below(9)];
    const stripe = [1, 7, size[0], 3 * size[0], size[0] * size[1], Infinity][below(6)];
    const mask = new Int32Array(cellCount(size)).map(
      [
        (_, cell) => 1 + (Math.floor(cell / stripe) % 3),
        (_, cell) => Number(cell % size[0] > size[0] - 3),
        () => below(3) - 1,
        () => Number(random() < 0.003),
        () => 0,
      ][below(5)],
    );
    const spacing = [
      [1, 1, 1],
      [0.1, 0.1, 0.1],
      [0.7, 2.5, 0.7],
    ][below(3)].slice(0, size.length);
    const request = { size, mask: round % 3 ? mask : blobs(size, 1 + below(40)), spacing, signed: true };
    expect(await goesByCosts(request)).toBe(true);
    await expectDistancesOfLabels(request);
  }
  const size = [101, 99, 113];
  await expectDistancesOfLabels({ size, mask: blobs(size, 200), signed: true, threads: 2 });
});

test('costs are used up to the end of 32 bits, and not beyond', async () => {
  const used = [];
  for (const spacing of [
    [1, 545],
    [1, 547],
    [385, 1],
    [387, 1],
  ]) {
    const request = { size: [100, 100], mask: MASKS['one site']([100, 100]), spacing };
    used.push(await goesByCosts(request));
    await expectDistancesOfLabels(request);
  }
  expect(used).toEqual([true, false, true, false]);
});

test.each([[[0.7, 2.5]], [[0.1, 0.3]], [[0.325, 1]], [[0.207, 0.207]]])(
  'at a spacing of %j, a neighbour is exactly that far',
  async (spacing) => {
    const distances = await distanceTransform({ size: [8, 2], mask: MASKS['one site']([8, 2]), spacing });
    expect([distances[1], distances[8]]).toEqual(spacing);
  },
);
