import { expect, test } from 'vitest';
import { MASKS } from '../../../bench/shapes.js';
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
