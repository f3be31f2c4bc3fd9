/** What happens to samples before any method sees them, the grid that they get, and grids with holes. */
import { describe, expect, test } from 'vitest';
import { randomSites } from '../../../src/core/bench/problems.js';
import { seededRandom } from '../../../src/core/random.js';
import { METHOD_NAMES } from '../../../src/core/resample/options.js';
import { resample } from '../../../src/library/index.js';
import { pointsOf } from '../../support/oracle.js';

const valuesOf = async (request) => [...(await resample(request)).values];
const OF_VALUES = METHOD_NAMES.filter((method) => method !== 'density');

test.each(OF_VALUES)('%s of samples that share a position, which a warning counts', async (method) => {
  const { values, warnings } = await resample({
    size: [1, 1],
    coords: [0, 0, -0, 0],
    values: [10, 30],
    method,
  });
  expect(values[0]).toBe({ nearest: 10, min: 10, max: 30 }[method] ?? 20);
  expect(warnings[0]).toMatch(/^1 sample repeats the position/);
});

test.each([
  ['mean', [4, NaN, 5]],
  ['median', [2.5, NaN, 5]],
  ['min', [1, NaN, 5]],
  ['max', [10, NaN, 5]],
])('%s takes the samples in each cell', async (method, expected) => {
  const samples = { coords: [0.1, 0.9, 2, 0.5, 0, 7], values: [10, 1, 5, 2, 3, 99] };
  expect(await valuesOf({ ...samples, size: [3], bounds: [0, 3], method })).toEqual(expected);
});

describe('no data', () => {
  const request = { size: [4], bounds: [0, 4], coords: [0.5, 1.5, 2.5, 3.5], method: 'idw' };

  test.each([-9999, -999.25, -32768, 99999, 1e20, 9.96921e36, -3.4028235e38])(
    '%d is noticed, and left out when named',
    async (mark) => {
      const values = [10, Math.fround(mark), 12, 11];
      expect((await resample({ ...request, values })).warnings.join()).toMatch(/--nodata/);
      const named = await resample({ ...request, values, nodata: [mark] });
      expect([Math.min(...named.values), Math.max(...named.values), named.warnings]).toEqual([10, 12, []]);
    },
  );

  test('is not suspected of a depth among others like it', async () => {
    expect((await resample({ ...request, values: [-9999, -9000, -200, -5000] })).warnings).toEqual([]);
  });
});

describe('longitudes', () => {
  const request = { size: [2, 1], values: [1, 2], longitude: true };

  test.each([
    [[178, -178], undefined, [178, 182]],
    [[358, 2], undefined, [-2, 2]],
    [
      [236, 244],
      [-125, -114],
      [-125, -114],
    ],
    [
      [-124, -116],
      [235, 246],
      [235, 246],
    ],
    [
      [178, -178],
      [170, -170],
      [170, 190],
    ],
  ])('%j within %j lie in order', async ([west, east], asked, expected) => {
    const { values, bounds } = await resample({
      ...request,
      coords: [west, 0, east, 0],
      bounds: asked && [...asked, -1, 1],
    });
    expect([[...values], bounds.slice(0, 2)]).toEqual([[1, 2], expected]);
  });

  test('meet across the seam of a grid round the world', async () => {
    const values = await valuesOf({
      ...request,
      size: [36, 1],
      bounds: [-180, 180, -1, 1],
      coords: [-100, 0, 170, 0],
    });
    expect([values[0], values[8]]).toEqual([2, 1]);
  });

  test.each([5, 60, 2000])(
    'give natural the same world from %i samples wherever the seam is',
    async (count) => {
      const random = seededRandom(count);
      const values = Array.from({ length: count }, () => random());
      const coords = values.flatMap(() => [360 * random() - 180, 160 * random() - 80]);
      const world = { coords, values, size: [72, 90], method: 'natural', longitude: true };
      const atlantic = await valuesOf({ ...world, bounds: [-180, 180, -90, 90] });
      const pacific = await valuesOf({ ...world, bounds: [0, 360, -90, 90] });
      const gaps = atlantic.map((value, at) => Math.abs(value - pacific[at + (at % 72 < 36 ? 36 : -36)]));
      expect(Math.max(...gaps)).toBeLessThan(1e-9);
    },
  );
});

test('null, which JSON writes for NaN, is never taken for 0', async () => {
  expect(await valuesOf({ size: [3, 1], values: [10, null, 20], fill: true, method: 'natural' })).toEqual([
    10, 15, 20,
  ]);
  await expect(resample({ size: [1, 1], coords: [0, 0], values: [null] })).rejects.toThrow(/value 0 = null/);
});

describe('the grid', () => {
  test('has cells of the size asked for, with walls at its multiples', async () => {
    const samples = { coords: [0.3, 10.2, 2.1, 11], values: [1, 2] };
    expect(await resample({ ...samples, cell: 0.5 })).toMatchObject({
      size: [5, 2],
      bounds: [0, 2.5, 10, 11],
    });
    expect(await resample({ ...samples, cell: 0.1, bounds: [0, 0.3, 0, 0.7] })).toMatchObject({
      size: [3, 7],
      warnings: [],
    });
    expect((await resample({ ...samples, cell: [2, 1], bounds: [0, 3, 0, 1] })).warnings[0]).toMatch(
      /widened to 0,4,0,1/,
    );
  });

  test.each([[[3e5, 1e5]], [[0.02, 0.07]], [[30, 20, 10]]])(
    'has square cells that suit samples over %j',
    async (lengths) => {
      const coords = randomSites(lengths, 2000);
      const { size, bounds, values } = await resample({
        coords,
        values: Array(2000).fill(1),
        dimensions: lengths.length,
      });
      for (const [axis, side] of size.entries())
        expect(
          (bounds[2 * axis + 1] - bounds[2 * axis]) / side / ((bounds[1] - bounds[0]) / size[0]),
        ).toBeCloseTo(1, 9);
      expect(values.length).toBeGreaterThan(2000);
      expect(values.length).toBeLessThan(40_000);
    },
  );

  test("is the samples' own, if they are one", async () => {
    const coords = pointsOf({ size: [5, 4], origin: [100, 7], spacing: [30, 30] }).flat();
    const values = [...Array(20).keys()];
    expect(await valuesOf({ coords, values, method: 'natural' })).toEqual(values);
  });
});

describe.each(OF_VALUES)('filling by %s', (method) => {
  const size = [31, 23];
  const random = seededRandom(5);
  const cells = pointsOf({ size });
  const isHole = cells.map(([x, y]) => Math.hypot(x - 12, y - 9) < 6 || random() < 0.15);
  const whole = cells.map(([x, y]) => Math.sin(x / 3) + y / 7);
  const values = whole.map((value, cell) => (isHole[cell] ? [NaN, -9999][cell % 2] : value));

  test('keeps the known cells, and leaves no hole', async () => {
    const filled = await valuesOf({ size, values, fill: true, nodata: -9999, method });
    expect(filled.filter((_, cell) => !isHole[cell])).toEqual(whole.filter((_, cell) => !isHole[cell]));
    expect(filled.filter((value, cell) => !(Math.abs(value - whole[cell]) < 2.5))).toEqual([]);
  });

  if (['nearest', 'natural', 'idw'].includes(method)) {
    test('gives a hole what all the known cells would, as samples', async () => {
      const filled = await valuesOf({ size, values, fill: true, nodata: -9999, method });
      const expected = await valuesOf({
        ...{ size, method, bounds: [-0.5, 30.5, -0.5, 22.5] },
        coords: cells.filter((_, cell) => !isHole[cell]).flat(),
        values: whole.filter((_, cell) => !isHole[cell]),
      });
      expect(filled).toEqual(expected.map((value) => expect.closeTo(value, 10)));
    });
  }
});

test("the reach of a fill is in the grid's units", async () => {
  const request = { size: [4], values: [1, NaN, NaN, NaN], fill: true };
  expect(await valuesOf({ ...request, cell: 30, maxDistance: 60 })).toEqual([1, 1, 1, NaN]);
});
