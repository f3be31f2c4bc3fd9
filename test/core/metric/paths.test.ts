import { expect, test } from 'vitest';
import { reflections } from '../../../src/core/metric/chamfer/mask.js';
import { parseMetric } from '../../../src/core/metric/parse.js';
import { randomMask } from '../../../src/core/bench/problems.js';
import { label } from '../../../src/library/index.js';
import { pointsOf } from '../../support/oracle.js';

/** Each cell's neighbours by a list of vectors, as [cell, index of the vector]. */
function graphOf(size, vectors) {
  const points = pointsOf({ size });
  const cellOf = new Map(points.map((point, cell) => [point.join(), cell]));
  return points.map((point) =>
    vectors
      .map((vector, step) => [cellOf.get(point.map((value, axis) => value + vector[axis]).join()), step])
      .filter(([cell]) => cell !== undefined),
  );
}

/** Bellman and Ford's relaxation. */
function shortestPaths(size, mask, steps) {
  const graph = graphOf(
    size,
    steps.map(({ vector }) => vector),
  );
  const lengths = [...mask].map((site) => (site ? 0 : Infinity));
  for (let changed = true; changed;) {
    const before = lengths.join();
    graph.forEach((neighbours, cell) =>
      neighbours.forEach(
        ([other, step]) => (lengths[cell] = Math.min(lengths[cell], lengths[other] + steps[step].weight)),
      ),
    );
    changed = lengths.join() !== before;
  }
  return lengths;
}

test.each([
  ['chamfer:3-4', [31, 23], 8, 3],
  ['chamfer:5-7-11', [31, 23], 16, 5],
  ['chamfer:farey-7', [40, 35], 144, 38416],
  [
    {
      chamfer: [
        [1, 0, 2],
        [0, 1, 3],
        [1, 1, 4],
        [-1, 1, 4],
      ],
    },
    [20, 20],
    8,
    2,
  ],
  ['chamfer:3-4-5', [13, 12, 14], 26, 3],
  ['chamfer:farey-2', [11, 12, 10], undefined, 256],
  ['chamfer:3-4-5-6', [6, 5, 6, 5], 80, 3],
])('%j measures the shortest paths of its mask', async (metric, size, count, firstWeight) => {
  const steps = parseMetric(metric, size.length).mask.flatMap(reflections);
  if (count) expect(steps).toHaveLength(count);
  else expect(steps.length).toBeGreaterThan(26);
  const mask = randomMask(size, 4);
  const expected = shortestPaths(size, mask, steps).map((length) => length / firstWeight);
  for (const algorithm of ['separable', 'chamfer-scan', 'brute-force']) {
    expect([...(await label({ size, mask, metric, algorithm })).distances]).toEqual(expected);
  }
});

test.each([
  [
    [1, 2],
    [25, 21],
  ],
  [
    [2, 1],
    [25, 21],
  ],
  [
    [1, 1, 3, 2],
    [11, 12, 10],
  ],
])('the sequence %j counts the steps of its paths', async (sequence, size) => {
  const moves = pointsOf({ size: size.map(() => 3), origin: size.map(() => -1) });
  const graph = graphOf(size, moves);
  const mask = randomMask(size, 3);
  let steps = [...mask].map((site) => (site ? 0 : Infinity));
  for (let step = 0; steps.includes(Infinity); step++) {
    const allowed = ([other, move]) =>
      steps[other] <= step && moves[move].filter(Boolean).length <= sequence[step % sequence.length];
    steps = steps.map((known, cell) => (known === Infinity && graph[cell].some(allowed) ? step + 1 : known));
  }
  expect([
    ...(await label({ size, mask, metric: `sequence:${sequence}`, algorithm: 'separable' })).distances,
  ]).toEqual(steps);
});

test("separable leaves to another, and says so, the 3D case where the paper's sweep is not exact", async () => {
  const { labels, distances, algorithm, warnings } = await label({
    size: [8, 6, 11],
    sites: [5, 5, 0, 7, 0, 0],
    metric: 'chamfer:3-4-5',
    algorithm: 'separable',
  });
  expect([labels[0], labels[8 * 6 * 10], distances[8 * 6 * 10]]).toEqual([0, 1, 37 / 3]);
  expect(algorithm).not.toBe('separable');
  expect(warnings).toEqual([
    `separable is not exact under chamfer:3-4-5 beyond 2D, so ${algorithm} did the work`,
  ]);
});

test.each([
  [24, 2],
  [4, 3],
  [2, 4],
  [1, 6],
])('the largest Farey mask, of order %i in %iD, is a norm', (order, dimensions) => {
  expect(parseMetric(`chamfer:farey-${order}`, dimensions).family).toBe('chamfer');
});

test.each([
  ['chamfer:3-2', 2, /not a norm: in 2D, long paths cost 2 for each \(1, 0\)/],
  ['chamfer:3-4', 3, /not a norm: in 3D, long paths cost 6 for each \(1, 1, 1\)/],
  [
    {
      chamfer: [
        [1, 0, 3],
        [0, 1, 3],
        [1, 1, 4],
        [1, -1, 5],
      ],
    },
    2,
    /not axis-symmetric: \(1, 1\) weighs 4, and its mirror image \(-1, 1\) weighs 5/,
  ],
  [{ chamfer: [[0, 1, 3]] }, 2, /cannot move along every axis/],
  [
    {
      chamfer: [
        [1, 0, 3],
        [1, 0, 4],
      ],
    },
    2,
    /two weights/,
  ],
  [{ chamfer: [[1, 0, 0]] }, 2, /weight from 1/],
  [{ chamfer: [[1, 0, 3]] }, 3, /must be 3 coordinates/],
])('%j in %iD is refused with the reason', (metric, dimensions, reason) => {
  expect(() => parseMetric(metric, dimensions)).toThrow(reason);
});
