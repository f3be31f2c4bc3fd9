import { expect, test } from 'vitest';
import { countOnes, exactLabels, wrongLabels } from '../../../src/core/bench/measure.js';
import { randomMask, randomSites } from '../../../src/core/bench/problems.js';
import { parseVariant, planPasses } from '../../../src/core/label/algorithms/jump-flood/plan.js';
import { distanceToSite, floodScene } from '../../../src/core/label/algorithms/jump-flood/sites.js';
import { ALGORITHMS } from '../../../src/core/label/table.js';
import { label } from '../../../src/library/index.js';
import { pool } from '../../../src/node/pool.js';
import { COSTS } from '../../support/oracle.js';
import { randomProblem } from '../../support/problems.js';

const approximate = ALGORITHMS.filter(({ exact }) => !exact);
const errorsOf = async (request, algorithm) =>
  countOnes(wrongLabels(await label({ ...request, algorithm }), await exactLabels(pool, request), true));

test('each variant makes the passes of the paper', () => {
  const passesOf = (name) =>
    planPasses(parseVariant(name), 12)
      .map(({ kind, step }) => (kind === 'flood' ? step : kind))
      .join(' ');
  expect(['jfa', 'jfa+1', 'jfa+2', '1+jfa', '1+jfa-half+1'].map(passesOf)).toEqual([
    '8 4 2 1',
    '8 4 2 1 1',
    '8 4 2 1 2 1',
    '1 8 4 2 1',
    'shrink 1 4 2 1 expand 1 1',
  ]);
  expect(['jfa+3', 'jfa+1+2', 'jfa-half-half'].map(parseVariant)).toEqual([undefined, undefined, undefined]);
});

test.each([...approximate.map(({ name }) => name), '1+jfa-half-slices+2'])(
  '%s answers every cell of all that it claims, is seldom wrong, and says that it can be',
  async (algorithm) => {
    for (let seed = 0; seed < 30; seed++) {
      const { request } = randomProblem(approximate[0].takes, seed);
      const whole = { ...request, within: undefined, maxDistance: undefined };
      const [result, exact] = [await label({ ...whole, algorithm }), await label(whole)];
      expect(result.labels.map(Math.sign).includes(-1)).toBe(exact.labels.includes(-1));
      expect((await label({ ...whole, algorithm, threads: 3 - request.threads })).labels).toEqual(
        result.labels,
      );
      expect([result.exact, result.warnings[0]]).toEqual([false, expect.stringMatching(/approximate/)]);
    }
    for (const size of [
      [301, 170],
      [40, 33, 21],
    ]) {
      for (const metric of ['l2', 'l1', 'linf'])
        expect(await errorsOf({ size, metric, mask: randomMask(size, 12) }, algorithm)).toBeLessThan(
          (metric === 'l2' ? 0.005 : 0.04) * size.reduce((a, b) => a * b),
        );
    }
  },
);

test('jfa makes a few errors, and 1+jfa far fewer', async () => {
  const request = { size: [512, 512], mask: randomMask([512, 512], 3000) };
  const plain = await errorsOf(request, 'jfa');
  expect(plain).toBeGreaterThan(10);
  expect(await errorsOf(request, '1+jfa')).toBeLessThan(plain / 5);
});

test.each(['l2', 'l1', 'linf'])(
  'under %s, the distance to a thick segment is the least along it',
  (metric) => {
    const points = randomSites([20, 20, 20], 300);
    for (let at = 0; at < points.length; at += 9) {
      const [start, end, from] = [0, 3, 6].map((offset) => [
        ...points.subarray(at + offset, at + offset + 3),
      ]);
      const scene = floodScene({ size: [1, 1, 1], origin: [0, 0, 0], spacing: [1, 1, 1] }, metric, start, {
        ends: end,
        radii: [2],
      });
      const costs = Array.from({ length: 4001 }, (_, step) =>
        COSTS[metric](
          from.map((value, axis) =>
            Math.abs(value - start[axis] - ((end[axis] - start[axis]) * step) / 4000),
          ),
        ),
      );
      expect(
        Math.abs(distanceToSite(scene, 0, ...from) + 2 - Math.min(...costs) ** (metric === 'l2' ? 0.5 : 1)),
      ).toBeLessThan(0.01);
    }
  },
);
