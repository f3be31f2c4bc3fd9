import { describe, expect, test } from 'vitest';
import { clusteredSites, randomMask, randomSites } from '../../../src/core/bench/problems.js';
import { EVERYTHING } from '../../../src/core/label/algorithm.js';
import { ALGORITHMS } from '../../../src/core/label/table.js';
import { distanceTransform, label } from '../../../src/library/index.js';
import { COSTS, rankSites } from '../../support/oracle.js';
import { randomProblem } from '../../support/problems.js';

const exact = ALGORITHMS.filter((algorithm) => algorithm.exact);
const namesOf = (test) => ['auto', ...exact.filter(({ takes }) => test(takes)).map(({ name }) => name)];
const underL2 = (takes) => takes.metrics.includes('l2');
const differences = (a, b) => a.reduce((count, value, at) => count + Number(value !== b[at]), 0);

describe.each(namesOf(underL2))('%s', (algorithm) => {
  test('gives −1 and Infinity everywhere, and a warning, for a mask with no sites', async () => {
    const { labels, distances, warnings } = await label({ size: [3, 2], mask: new Uint8Array(6), algorithm });
    expect([new Set(labels), new Set(distances)]).toEqual([new Set([-1]), new Set([Infinity])]);
    expect(warnings.join()).toMatch(/no sites/);
  });

  test.each([1, 2, 4])(
    'gives a point midway between two sites to the first, on %i threads',
    async (threads) => {
      expect([...(await label({ size: [3, 1], sites: [0, 0, 2, 0], algorithm, threads })).labels]).toEqual([
        0, 0, 1,
      ]);
      expect([...(await label({ size: [1, 3], sites: [0, 2, 0, 0], algorithm, threads })).labels]).toEqual([
        1, 0, 0,
      ]);
    },
  );

  test('gives the first of 100,000 copies of each of two sites', async () => {
    const sites = new Float64Array(400_000).map((_, at) => (at < 200_000 ? 1 : 6));
    expect(new Set((await label({ size: [8, 8], sites, algorithm })).labels)).toEqual(new Set([0, 100_000]));
  });

  test.each([
    [65536, 2],
    [2, 100_000],
    [300_000, 1],
  ])('is exact on a %i×%i grid', async (...size) => {
    const mask = randomMask(size, 7);
    const [result, expected] = [
      await label({ size, mask, algorithm }),
      await label({ size, mask, algorithm: 'brute-force' }),
    ];
    expect(differences(result.labels, expected.labels)).toBe(0);
  });
});

test.each(namesOf((takes) => takes.spacing === 'any' && underL2(takes)))(
  '%s is exact at spacings of 0.5, 0.1, and 0.001 by 1000',
  async (algorithm) => {
    for (const spacing of [
      [0.5, 0.5],
      [0.1, 0.1],
      [0.001, 1000],
      [1000, 0.001],
    ]) {
      const request = { size: [20, 100], spacing, mask: randomMask([20, 100], 25) };
      const ranked = rankSites(request, COSTS.l2);
      const { labels, distances } = await label({ ...request, algorithm });
      const isWrong = (sites, cell) => {
        const least = Math.sqrt(sites[0].cost);
        const chosen = Math.sqrt(sites.find((site) => site.label === labels[cell]).cost);
        if (Math.max(chosen - least, Math.abs(distances[cell] - least)) > 1e-12 * least) return true;
        // Only the sweep may settle a near tie in its own way.
        return (
          labels[cell] !== sites[0].label &&
          (spacing[0] === 0.5 || !['auto', 'separable'].includes(algorithm))
        );
      };
      expect(ranked.findIndex(isWrong)).toBe(-1);
    }
  },
);

test.each(namesOf((takes) => takes.periodic && underL2(takes)))(
  '%s finds a site at 0 one step from point 9 of a period of 10',
  async (algorithm) => {
    const { distances } = await label({ size: [10], sites: [0], periodic: true, algorithm });
    expect([...distances]).toEqual([0, 1, 2, 3, 4, 5, 4, 3, 2, 1]);
  },
);

test('periodic axes are named in several ways, and sites outside the period are brought into it', async () => {
  for (const periodic of ['y', '1', ['y'], [1], [false, true]]) {
    expect([...(await label({ size: [1, 4], sites: [3, -5], periodic })).distances]).toEqual(
      [1, 2, 1, 0].map((gap) => Math.sqrt(9 + gap ** 2)),
    );
  }
});

test.each([
  ['dense', [150, 130], randomSites([150, 130], 60_000)],
  ['clustered', [200, 150], clusteredSites([200, 150], 60_000)],
  ['clustered 3D', [20, 30, 25], clusteredSites([20, 30, 25], 40_000)],
  [
    'cocircular',
    [65, 65],
    new Float64Array(6000).map((_, at) => 32 + 30 * (at % 2 ? Math.sin : Math.cos)(at >> 1)),
  ],
  ['ever closer', [40, 40], new Float64Array(2000).map((_, at) => 40 * 0.7 ** (at >> 1))],
])('box-prune and kd-tree agree with brute force on %s sites', async (_, size, sites) => {
  const within = randomMask(size, 500);
  const expected = await label({ size, sites, within, algorithm: 'brute-force' });
  for (const algorithm of ['box-prune', 'kd-tree']) {
    expect(differences((await label({ size, sites, within, algorithm })).labels, expected.labels)).toBe(0);
  }
});

test.each([
  [
    [301, 203],
    [1, 1],
  ],
  [
    [301, 203],
    [3, 0.5],
  ],
  [
    [64, 300],
    [1, 2 ** 16],
  ],
  [
    [47, 38, 41],
    [1, 2, 1],
  ],
  [
    [9, 11, 10, 12],
    [1, 1, 1, 1],
  ],
])(
  "the separable kernel's windows and envelope agree with the k-d tree on %j at every density",
  async (size, spacing) => {
    for (const count of [20, 300, 3000, 11_000]) {
      const request = { size, spacing, mask: randomMask(size, count) };
      const [result, expected] = [
        await label({ ...request, algorithm: 'separable' }),
        await label({ ...request, algorithm: 'kd-tree' }),
      ];
      expect(differences(result.labels, expected.labels)).toBe(0);
    }
  },
);

test('distanceTransform gives the distances of label, in either precision', async () => {
  for (let seed = 0; seed < 120; seed++) {
    const takes =
      seed % 2
        ? EVERYTHING
        : { ...EVERYTHING, dimensions: [2, 2], metrics: ['l2'], spacing: 'whole', periodic: false };
    const { request } = randomProblem(takes, seed);
    const { distances } = await label(request);
    expect(await distanceTransform(request)).toEqual(distances);
    expect(await distanceTransform({ ...request, float32: true })).toEqual(Float32Array.from(distances));
  }
});

test('a subset, a greatest distance, an order, the furthest site and inversion mean what they say', async () => {
  const line = { size: [5], sites: [0, 3] };
  const labelsOf = async (options) => [...(await label(line, options)).labels];
  expect(await labelsOf({ within: [1, 0, 0, 7, 1] })).toEqual([0, -1, -1, 1, 1]);
  expect(await labelsOf({ maxDistance: 0 })).toEqual([0, -1, -1, 1, -1]);
  expect(await labelsOf({ furthest: true })).toEqual([1, 1, 0, 0, 0]);
  expect(await labelsOf({ order: 3, maxDistance: 2 })).toEqual([
    0, -1, -1, 0, 1, -1, 1, 0, -1, 1, -1, -1, 1, -1, -1,
  ]);
  expect([...(await label({ size: [5], mask: [9, 0, 9, 9, 0], invert: true })).labels]).toEqual([
    1, 1, 1, 4, 4,
  ]);
});

test.each(exact.map(({ name }) => name))('%s reports progress and can be cancelled', async (algorithm) => {
  const size = [600, 500];
  const controller = new AbortController();
  const seen = [];
  const onProgress = (fraction) => seen.push(fraction) && controller.abort();
  const metric = { 'chamfer-scan': 'l1', wavefront: 'sequence:1,2' }[algorithm] ?? 'l2';
  await expect(
    label({
      size,
      mask: randomMask(size, 20),
      algorithm,
      metric,
      threads: 1,
      signal: controller.signal,
      onProgress,
    }),
  ).rejects.toThrow(/abort/);
  expect(seen).toHaveLength(1);
  expect(seen[0]).toBeLessThan(0.5);
});

test.each([
  [{ sites: [1, 2, 3, NaN] }, /site 1 has y = NaN/],
  [{ sites: [Infinity, 0] }, /site 0 has x = Infinity/],
  [{ sites: [1, 2, 3] }, /length of sites must be a multiple of 2/],
  [{ mask: [1] }, /length of mask must be 16/],
  [{}, /either sites or a mask/],
  [{ sites: [], size: [4, 0] }, /size must be/],
  [{ sites: [], spacing: [1, 0] }, /spacing must be above 0/],
  [{ sites: [], origin: 1e18 }, /lost in rounding/],
  [{ sites: [], periodic: 'z' }, /periodic axis must be one of x, y/],
  [{ sites: [], metric: 'lp:0.5' }, /from 1 to 1000, got 0.5/],
  [
    { sites: [0.5, 0], algorithm: 'separable' },
    /separable cannot take sites between grid points.*use auto, brute-force, hilbert.*box-prune$/,
  ],
  [{ sites: [0, 0], algorithm: 'envelope-deg3', metric: 'l1' }, /cannot take the metric l1.*chamfer-scan/],
  [{ sites: [0, 0], size: [100_000, 100_000] }, /100000×100000 grid would need 80\.0 GB/],
])('%o is refused', (request, message) =>
  expect(label({ size: [4, 4], ...request })).rejects.toThrow(message),
);
