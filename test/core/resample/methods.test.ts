import { describe, expect, test } from 'vitest';
import { clusteredSites, randomSites } from '../../../src/core/bench/problems.js';
import { METHOD_NAMES } from '../../../src/core/resample/options.js';
import { resampleGrid } from '../../../src/core/resample/resample.js';
import { resample } from '../../../src/library/index.js';
import { COSTS, pointsOf, rankSites } from '../../support/oracle.js';
import { plainPool } from '../../support/plain-pool.js';

const edgesOf = (size) => size.flatMap((side) => [0, side]);
const centresOf = (size) => ({ size, origin: size.map(() => 0.5) });
const valuesAt = (coords, dimensions, field) =>
  Array.from({ length: coords.length / dimensions }, (_, at) =>
    field(...coords.slice(at * dimensions, (at + 1) * dimensions)),
  ).flat();
const worst = (actual, expected) =>
  expected.reduce((most, value, at) => Math.max(most, Math.abs(value - actual[at])), 0);

describe.each(METHOD_NAMES)('%s', (method) => {
  test.each([[[70, 150]], [[14, 12, 17]]].slice(0, method === 'linear' ? 1 : 2))(
    'is the same with or without SIMD and at any thread count on %j',
    async (size) => {
      const coords = clusteredSites(size, 300);
      const request = {
        size,
        method,
        coords,
        values: valuesAt(coords, size.length, (x, y) => [Math.sin(x), y]),
        maxDistance: 9,
        hull: size.length === 3,
      };
      const expected = await resampleGrid(plainPool, { ...request, threads: 1 });
      for (const threads of [2, 3])
        expect((await resample({ ...request, threads })).values).toEqual(expected.values);
    },
  );

  test('gives back a 10×10 grid that was written as points, with no shift', async () => {
    const coords = pointsOf(centresOf([10, 10])).flat();
    const values = Array.from({ length: 100 }, (_, at) => (at * 37) % 101);
    expect([
      ...(await resample({ size: [10, 10], bounds: [0, 10, 0, 10], coords, values, method })).values,
    ]).toEqual(values);
  });

  test('leaves no answer beyond the greatest distance', async () => {
    const { values } = await resample({
      size: [25, 1],
      bounds: [-0.5, 24.5, -0.5, 0.5],
      coords: [0, 0, 24, 0, 0, 0.25],
      values: [1, 1, 1],
      maxDistance: 2,
      method,
    });
    expect([values[0], values[12], values[24]]).toEqual([method === 'density' ? 2 : 1, NaN, 1]);
  });
});

test.each([[[40]], [[23, 17]], [[6, 7, 5]], [[3, 4, 3, 4]]])(
  'nearest on %j takes the nearest sample under the metric',
  async (size) => {
    const coords = randomSites(size, 30);
    const { values } = await resample({
      size,
      bounds: edgesOf(size),
      coords,
      values: [...Array(30).keys()],
      metric: 'l1',
      algorithm: 'hilbert',
    });
    expect([...values]).toEqual(
      rankSites({ ...centresOf(size), sites: coords }, COSTS.l1).map(([{ label }]) => label),
    );
  },
);

test("a 1D grid past the samples' end takes the end sample's value", async () => {
  expect([
    ...(await resample({ size: [4], bounds: [-10, 30], coords: [0, 1, 2], values: [7, 8, 9] })).values,
  ]).toEqual([7, 9, 9, 9]);
});

test('the y axis can point up, and rescaling evens out the units', async () => {
  const request = { size: [2, 2], coords: [0, 0, 1, 1000], values: [1, 2] };
  expect([...(await resample(request)).values]).toEqual([1, 1, 2, 2]);
  expect([...(await resample(request, { yAxis: 'up' })).values]).toEqual([2, 2, 1, 1]);
  expect([...(await resample({ ...request, size: [4, 2], rescale: true })).values]).toEqual([
    1, 1, 1, 2, 1, 2, 2, 2,
  ]);
});

test.each([2, 3])('area in %iD weighs by area, not by the number of samples', async (dimensions) => {
  // A third of the one cell is dark and crowded; the rest is bright and has a single sample.
  const rest = Array(dimensions - 1).fill(0.5);
  const dark = Array.from({ length: 500 }, (_, at) => [(0.3 * at) / 499, ...rest]);
  const size = Array(dimensions).fill(1);
  const { values } = await resample({
    size,
    bounds: edgesOf(size),
    coords: [...dark.flat(), 0.3667, ...rest],
    values: [...dark.map(() => 0), 1],
    method: 'area',
  });
  expect(Math.abs(values[0] - 2 / 3)).toBeLessThan(0.02);
});

test('idw is the inverse-distance mean of the nearest samples', async () => {
  const size = [9, 8];
  const coords = randomSites(size, 20);
  const expected = rankSites({ ...centresOf(size), sites: coords }, COSTS.l2).map((ranked) => {
    const near = ranked.slice(0, 5).map(({ label, cost }) => [label, cost ** -1.5]);
    return (
      near.reduce((sum, [label, weight]) => sum + label * weight, 0) /
      near.reduce((sum, [, weight]) => sum + weight, 0)
    );
  });
  const { values } = await resample({
    size,
    bounds: edgesOf(size),
    coords,
    values: [...Array(20).keys()],
    method: 'idw',
    neighbors: 5,
    power: 3,
  });
  expect(worst(values, expected)).toBeLessThan(1e-12);
});

test('density conserves the samples and their weights, and counts those outside', async () => {
  const request = {
    size: [2, 1],
    bounds: [0, 4, 0, 0.25],
    coords: [0, 0, 2, 0.1, 4, 0.25, 5, 0],
    method: 'density',
  };
  expect(await resample(request)).toMatchObject({
    values: Float64Array.of(2, 4),
    warnings: ['left out 1 sample outside the bounds'],
  });
  expect([...(await resample({ ...request, values: [3, 1, 0.5, 9] })).values]).toEqual([6, 3]);
});

describe('natural', () => {
  test('in 3D is near the plain discrete Sibson sum, although it thins the wide balls', async () => {
    const size = [52, 50, 1];
    const coords = [5, 6, 0.5, 40, 10, 0.5, 15, 43, 0.5, 17, 35, 0.5, 45, 45, 0.5];
    const samples = [0, 1, 0.3, 0.9, 0.5];
    const cells = pointsOf(centresOf(size));
    const nearest = rankSites({ ...centresOf(size), sites: coords }, COSTS.l2).map(([first]) => first);
    const expected = cells.map(([x, y]) => {
      const given = nearest.filter(
        ({ cost }, at) => (cells[at][0] - x) ** 2 + (cells[at][1] - y) ** 2 < cost,
      );
      return given.reduce((sum, { label }) => sum + samples[label], 0) / given.length;
    });
    const { values } = await resample({
      size,
      bounds: edgesOf(size),
      coords,
      values: samples,
      method: 'natural',
    });
    expect(worst(values, expected)).toBeLessThan(0.06);
  });

  test.each([2, 3].flatMap((dimensions) => [1e20, -3.4e38].map((huge) => [dimensions, huge])))(
    'in %iD keeps a value of %d to its neighbours',
    async (dimensions, huge) => {
      const coords = pointsOf({ size: Array(dimensions).fill(11) }).flat();
      const values = valuesAt(coords, dimensions, (x) => x);
      const request = { size: Array(dimensions).fill(22), coords, method: 'natural' };
      const clean = await resample({ ...request, values });
      const spoilt = await resample({ ...request, values: values.with((values.length - 11) / 2, huge) });
      const changed = pointsOf({ size: request.size }).filter(
        (_, cell) => clean.values[cell] !== spoilt.values[cell],
      );
      const reach = changed.map(([x, ...rest]) => Math.hypot(x, ...rest.map((at) => at - 10.5)) / 2.2);
      expect(changed.length).toBeGreaterThan(0);
      expect(Math.max(...reach)).toBeLessThan(2.5);
    },
  );

  test.each([
    [[200, 130], 150],
    [[60, 50], 2000],
    [[40, 700], 3000],
    [[30, 26, 28], 400],
  ])('follows a slope inside %j with %i samples', async (size, count) => {
    const coords = randomSites(size, count);
    const slope = (...point) => point.reduce((sum, value, axis) => sum + value / size[axis], 0);
    const errorOf = async (method) => {
      const { values } = await resample({
        size,
        bounds: edgesOf(size),
        coords,
        values: valuesAt(coords, size.length, slope),
        method,
      });
      const inner = pointsOf(centresOf(size)).flatMap((point, cell) =>
        point.every((value, axis) => Math.abs(value / size[axis] - 0.5) < 0.25)
          ? [values[cell] - slope(...point)]
          : [],
      );
      return Math.hypot(...inner);
    };
    expect(await errorOf('natural')).toBeLessThan((await errorOf('nearest')) / 6);
  });

  test.each([[[0, 300, 0, 200]], [[0, 3, 0, 2e4]], [[5000, 5001, 0, 1]]])(
    "stays within the samples' range over the bounds %j",
    async (bounds) => {
      const coords = clusteredSites([300, 200], 500);
      const { values } = await resample({
        size: [150, 100],
        bounds,
        coords,
        values: valuesAt(coords, 2, (x) => (x > 150 ? 0.3 : 0.1)),
        method: 'natural',
      });
      expect(values.filter((value) => !(value >= 0.1 && value <= 0.3))).toHaveLength(0);
    },
  );
});

test.each([
  [{ values: [1, NaN] }, /sample 1 has value 0 = NaN/],
  [{ values: [1, 2, 3] }, /multiple of 2, the number of samples/],
  [{ values: undefined }, /for positions alone use the method density/],
  [{ bounds: [0, 1, 1, 1] }, /bounds must be/],
  [{ method: 'natural', metric: 'l1' }, /l2 only/],
  [{ method: 'linear', size: [4] }, /linear works in 2D/],
  [{ cell: 1 }, /size and cell/],
  [{ size: undefined, cell: 0 }, /cell must be a number above 0/],
  [{ fill: true }, /no coords/],
  [{ method: 'area', size: [4] }, /2D and 3D/],
  [{ algorithm: 'separable' }, /cannot take sites between grid points/],
  [{ size: [1e6, 1e6] }, /would need/],
])('%o is refused', (changes, message) =>
  expect(resample({ size: [4, 4], coords: [0, 0, 1, 1], values: [1, 2], ...changes })).rejects.toThrow(
    message,
  ),
);

test.each(['nearest', 'natural', 'max'])(
  '%s with the y axis up is each slice upside down',
  async (method) => {
    const size = [5, 4, 3];
    const request = {
      size,
      method,
      hull: true,
      coords: randomSites(size, 40),
      values: [...Array(80).keys()],
    };
    const rowsOf = ({ values }) =>
      Array.from({ length: 12 }, (_, row) => [...values.subarray(10 * row, 10 * row + 10)]);
    const down = rowsOf(await resample(request));
    expect(rowsOf(await resample(request, { yAxis: 'up' }))).toEqual(down.map((_, row) => down[row ^ 3]));
  },
);
