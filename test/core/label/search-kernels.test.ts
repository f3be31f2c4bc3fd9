import { describe, expect, test } from 'vitest';
import { measure } from '../../../src/core/bench/measure.js';
import { clusteredSites, randomMask, randomSites } from '../../../src/core/bench/problems.js';
import { labelGrid } from '../../../src/core/label/label.js';
import { pool } from '../../../src/node/pool.js';
import { plainPool } from '../../support/plain-pool.js';

const ALGORITHMS = ['hilbert', 'raster', 'locally-sorted'];
const CUBE = [21, 18, 13];
const scattered = randomSites(CUBE, 200);
const scaled = (factor) => ({ size: CUBE, spacing: factor, sites: scattered.map((at) => at * factor) });
const circle = (radius) =>
  Array.from({ length: 300 }, (_, at) => [20 + radius * Math.cos(at), 15 + radius * Math.sin(at)]).flat();

const PROBLEMS = {
  'a cube of several chunks': { size: [33, 30, 19], sites: randomSites([33, 30, 19], 60) },
  'wide cells': { size: [200, 150], sites: randomSites([200, 150], 7) },
  'a dense mask, full of ties': { size: CUBE, mask: randomMask(CUBE, 400) },
  'clusters that make long lists': { size: [50, 41], sites: clusteredSites([50, 41], 1500) },
  'one site many times over': { size: [9, 7], sites: new Float64Array(600).fill(3) },
  'sites that only float64 tells apart': {
    size: CUBE,
    sites: scattered.map((at, index) => Math.round(scattered[index % 30]) + 1e-11 * at),
  },
  'a circle': { size: [41, 31], sites: circle(14) },
  'a circle far outside': { size: [41, 31], sites: circle(1e9) },
  'an origin that nearly swallows the spacing': {
    size: CUBE,
    origin: 1e11,
    spacing: 1e-4,
    sites: scattered.map((at) => 1e11 + 1e-4 * at),
  },
  'very uneven spacing': { size: CUBE, spacing: [1e-3, 0.7, 300], sites: scattered },
  'lengths that float32 can only just square': scaled(1e10),
  'lengths too great for float32': scaled(1e30),
  'lengths too small for float32': scaled(1e-30),
  'a needle': { size: [2, 1, 5000], sites: randomSites([2, 1, 5000], 40) },
  'a limit of 1': { size: CUBE, sites: scattered, limit: 1 },
  'a limit beyond the sites': { size: CUBE, sites: scattered, limit: 2 ** 31 - 1 },
  'a sparse subset': { size: CUBE, sites: scattered, within: randomMask(CUBE, 90) },
};

describe.each(['l2', 'l1', 'linf'])("under %s the kernels give brute force's labels", (metric) => {
  test.each(Object.keys(PROBLEMS))('for %s', async (name) => {
    const request = { ...PROBLEMS[name], metric };
    const expected = (await labelGrid(pool, { ...request, algorithm: 'brute-force' })).labels;
    for (const algorithm of ALGORITHMS) {
      const { labels } = await labelGrid(pool, { ...request, algorithm });
      expect([algorithm, labels.findIndex((label, cell) => label !== expected[cell])]).toEqual([
        algorithm,
        -1,
      ]);
    }
  });
});

test('the kernels count their own distances, the same at any thread count', async () => {
  const request = { size: [32, 32, 16], sites: randomSites([32, 32, 16], 100) };
  const count = async (on, threads) =>
    (await measure(on, request, ALGORITHMS, { budget: 0, threads })).map((row) => row.evaluations);
  const [counts, plain] = [await count(pool, 1), await count(plainPool, 1)];
  expect(await count(pool, 2)).toEqual(counts);
  counts.forEach((evaluations, at) => {
    expect(evaluations).not.toBe(plain[at]);
    expect(evaluations).toBeGreaterThan(plain[at] / 3);
    expect(evaluations).toBeLessThan(plain[at] * 3);
  });
});
