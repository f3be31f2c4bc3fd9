import { describe, expect, test } from 'vitest';
import { MASKS, SITES } from '../../../bench/shapes.js';
import { randomMask } from '../../../src/core/bench/problems.js';
import { cellCount } from '../../../src/core/label/grid.js';
import { labelInJob } from '../../../src/core/label/label.js';
import { resolveLabelOptions } from '../../../src/core/label/options.js';
import { buildSiteTree } from '../../../src/core/label/search/site-tree.js';
import { label } from '../../../src/library/index.js';
import { pool } from '../../../src/node/pool.js';
import { expectConformance } from '../../support/conformance.js';

const SIZES = [
  [150, 117],
  [26, 21, 19],
];

describe.each(Object.keys(MASKS))('a mask of %s', (name) => {
  test.each(SIZES.map((size) => [size]))(
    'is exact on %j under each metric, spacing and period',
    async (size) => {
      const mask = MASKS[name](size);
      const sample = randomMask(size, 150);
      const uneven = (spacing) => spacing.slice(-size.length);
      for (const options of [
        {},
        { spacing: uneven([0.7, 0.7, 2.5]) },
        { spacing: uneven([Math.E, 1, Math.PI]), periodic: 'x' },
        { metric: 'l1', spacing: uneven([3, 1, 2]), periodic: true },
        { metric: 'l1' },
        { metric: 'linf', spacing: 0.1 },
        { metric: 'linf', spacing: uneven([1, 0.3, 1]) },
        { metric: 'chamfer:3-4-5' },
      ]) {
        await expectConformance({ size, mask, ...options }, ['auto'], sample);
      }
    },
  );
});

describe.each(Object.keys(SITES))('3,000 sites in %s', (name) => {
  test.each([[[45, 37]], [[12, 11, 10]]])(
    'are exact on %j, for the nearest, the furthest and in order',
    async (size) => {
      const request = { size, sites: SITES[name](size, 3000) };
      const sample = randomMask(size, 150);
      await expectConformance(request, ['box-prune', 'kd-tree'], sample);
      for (const options of [
        { order: 9 },
        { metric: 'linf' },
        { metric: 'l1', order: 2, periodic: 'y' },
        { furthest: true },
      ])
        await expectConformance({ ...request, ...options }, ['auto'], sample);
    },
  );
});

test('a mask under a spacing of 0.1, or of 0.7 by 2.5, has the labels that it has in whole numbers', async () => {
  const request = { size: [90, 70], mask: randomMask([90, 70], 60) };
  for (const [spacing, whole] of [
    [0.1, 1],
    [
      [0.7, 2.5],
      [7, 25],
    ],
  ]) {
    const expected = await label({ ...request, spacing: whole, algorithm: 'brute-force' });
    expect((await label({ ...request, spacing, origin: 1e6 })).labels).toEqual(expected.labels);
  }
});

test('a distance on a mask is right to its last digits, however far the origin is', async () => {
  const { distances } = await label({ size: [3], mask: [1, 0, 0], spacing: 0.001, origin: 1e9 });
  expect([...distances]).toEqual([0, 0.001, 0.002]);
});

test.each([
  ['chamfer-scan', [26, 21, 19], { metric: 'chamfer:3-4-5', spacing: [0.7, 0.7, 2.5] }],
  ['chamfer-scan', [26, 21, 19], { metric: 'chamfer:3-4-5', periodic: true }],
  ['chamfer-scan', [70, 51], { metric: 'chamfer:5-7-11', spacing: [2, 5], periodic: true }],
  ['separable', [70, 51], { metric: 'sequence:1,2', spacing: 0.1, origin: 0.7 }],
  ['separable', [70, 51], { metric: 'sequence:2,1,1', spacing: [0.3, 0.1], periodic: 'y' }],
])('%s is exact on every shape on %j under %j', async (algorithm, size, options) => {
  for (const name of ['one site', 'noise, 0.3%', 'slant', 'ring or shell', 'tracks']) {
    const mask = MASKS[name](size);
    const sample = size.length > 2 ? randomMask(size, 300) : undefined;
    expect(await expectConformance({ size, mask, ...options }, [algorithm], sample)).toEqual([algorithm]);
  }
});

test.each(['lp:1.5', 'lp:3', 'lp:80', 'sequence:1,2', 'l1'])(
  'sites on a line or a diagonal, full of near ties, are exact under %s',
  async (metric) => {
    const size = [40, 33];
    const line = SITES['a line'](size, 300);
    for (const sites of [line, line.map((_, at) => line[at & ~1])])
      await expectConformance({ size, sites, metric }, ['box-prune', 'kd-tree'], randomMask(size, 300));
  },
);

test('chamfer-scan holds the heavy weights of a fine mask on a large grid', async () => {
  const size = [16_000, 17];
  const request = { size, mask: randomMask(size, 3), metric: 'chamfer:farey-8' };
  expect(await expectConformance(request, ['chamfer-scan'], randomMask(size, 2000))).toEqual([
    'chamfer-scan',
  ]);
});

test('a few sites all over a mask are pruned, and as few on a ring are swept', async () => {
  const size = [700, 700];
  const ran = (mask) => expectConformance({ size, mask }, ['auto'], randomMask(size, 200));
  expect(await ran(randomMask(size, 70))).toEqual(['box-prune']);
  let seen = 0;
  const dots = MASKS['ring or shell'](size).map((isSite) => Number(isSite && seen++ % 14 === 0));
  expect(await ran(dots)).toEqual(['separable']);
});

test('under L1, a few scattered sites go into sorted lists, and a cluster of as many does not', async () => {
  const size = [400, 300];
  const ran = (name) =>
    expectConformance({ size, sites: SITES[name](size, 200), metric: 'l1' }, ['auto'], randomMask(size, 200));
  expect([await ran('noise'), await ran('one cluster')]).toEqual([['locally-sorted'], ['box-prune']]);
});

test('under a slow metric, a few sites are pruned and a ring falls back on the sweep', async () => {
  const size = [300, 300];
  const ran = (mask) =>
    expectConformance({ size, mask, metric: 'sequence:1,2', spacing: 0.1 }, ['auto'], randomMask(size, 200));
  expect(await ran(randomMask(size, 20))).toEqual(['box-prune']);
  const ring = MASKS['ring or shell'](size);
  expect(await ran(ring)).toEqual(['separable']);
});

test('the work for sites on a circle is a small part of brute force', async () => {
  const request = { size: [256, 256], sites: SITES['circle or sphere']([256, 256], 20_000), threads: 1 };
  const evaluations = await pool.run({ threads: 1, simd: false }, async (job) => {
    const tally = job.allocate(Float64Array, 1).fill(0);
    await labelInJob(job, request, resolveLabelOptions(request), { resultBytes: 0, until: 1, tally });
    return tally[0];
  });
  expect(evaluations / cellCount(request.size)).toBeGreaterThan(1);
  expect(evaluations / cellCount(request.size)).toBeLessThan(1000);
});

test.each([
  ['clusters of many scales', SITES['clusters of many scales']([512, 512], 20_000)],
  ['ever closer sites', new Float64Array(40_000).map((_, at) => 0.98 ** (at >> 1))],
  ['pairs ever closer', new Float64Array(2000).map((_, at) => 0.25 ** (at >> 2))],
])('the tree over %s is shallow, and its leaves are small', (_, coordinates) => {
  const count = coordinates.length / 2;
  const { nodes } = buildSiteTree({ coordinates, labels: new Int32Array(count).map((_, at) => at) }, 2, 1);
  const leaves = (node, depth) =>
    nodes[2 * node] < 0
      ? [0, 1].flatMap((side) => leaves(nodes[2 * node + 1] + side, depth + 1))
      : [{ depth, sites: nodes[2 * node + 1] - nodes[2 * node] }];
  const all = leaves(0, 0);
  expect(Math.max(...all.map(({ sites }) => sites))).toBeLessThanOrEqual(20);
  expect(Math.max(...all.map(({ depth }) => depth))).toBeLessThanOrEqual(3 * Math.ceil(Math.log2(count)));
});
