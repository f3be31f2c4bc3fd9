/** `natural` in 2D and `linear`, against Sibson's definition and against SciPy. */
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../src/core/random.js';
import { resampleGrid } from '../../../src/core/resample/resample.js';
import { resample } from '../../../src/library/index.js';
import { askPython, hasPython } from '../../support/judges.js';
import { plainPool } from '../../support/plain-pool.js';

const random = seededRandom(17);
const many = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const turned =
  (angle) =>
  ([x, y]) => [
    5 + (x - 5) * Math.cos(angle) - (y - 5) * Math.sin(angle),
    5 + (x - 5) * Math.sin(angle) + (y - 5) * Math.cos(angle),
  ];
const lattice = many(121, (at) => [at % 11, Math.floor(at / 11)]);
const scattered = many(60, () => [10 * random(), 10 * random()]);
const LAYOUTS = {
  scattered,
  gridded: lattice,
  'gridded and turned': lattice.map(turned(0.3)),
  'gridded with gaps': lattice.filter(() => random() < 0.6),
  'on a circle': many(40, (at) => turned((at * Math.PI) / 20)([0, 5])),
  'in tracks': many(150, (at) => turned(Math.floor(at / 50))([(at % 50) / 5, 2])),
  repeated: [...scattered, ...scattered.slice(0, 20)],
  'nearly repeated': [...scattered, ...scattered.map(([x, y]) => [x + 1e-9, y - 1e-13])],
};
const FRAME = { size: [24, 24], bounds: [-1.25, 10.75, -1.25, 10.75] };
const CENTRES = many(24 * 24, (at) => [(at % 24) / 2 - 1, Math.floor(at / 24) / 2 - 1]);
const bumpy = ([x, y]) => Math.sin(x) * Math.cos(1.3 * y);
const requestOf = (points, field, options) => ({
  ...FRAME,
  coords: points.flat(),
  values: points.map(field),
  ...options,
});
const gridOf = async (...given) => [...(await resample(requestOf(...given))).values];
const worst = (errors) => Math.max(...errors.map(Math.abs));

/** The part of a polygon that is nearer to one point than to another. */
function nearer(polygon, [ax, ay], [bx, by]) {
  const side = ([x, y]) => (x - (ax + bx) / 2) * (bx - ax) + (y - (ay + by) / 2) * (by - ay);
  return polygon.flatMap((from, at) => {
    const to = polygon[(at + 1) % polygon.length];
    const [a, b] = [side(from), side(to)];
    return [
      ...(a <= 0 ? [from] : []),
      ...(a * b < 0 ? [from.map((own, k) => own + ((to[k] - own) * a) / (a - b))] : []),
    ];
  });
}

/** By the areas that a new site's cell takes from the others. Undefined if that cell is not well bounded. */
function sibson(points, field, place) {
  const box = [
    [-300, -300],
    [300, -300],
    [300, 300],
    [-300, 300],
  ];
  const cell = points.reduce((polygon, point) => nearer(polygon, place, point), box);
  if (cell.flat().some((coordinate) => Math.abs(coordinate) > 299)) return undefined;
  const areas = points.map((own) =>
    points
      .reduce((polygon, other) => (polygon.length ? nearer(polygon, own, other) : polygon), cell)
      .reduce((sum, [x, y], at, all) => sum + all.at(at - 1)[0] * y - all.at(at - 1)[1] * x, 0),
  );
  return (
    areas.reduce((sum, area, at) => sum + area * field(points[at]), 0) /
    areas.reduce((sum, area) => sum + area)
  );
}

test.each(Object.keys(LAYOUTS).slice(0, 6))("natural is Sibson's interpolant of samples %s", async (name) => {
  const points = LAYOUTS[name];
  const values = await gridOf(points, bumpy, { method: 'natural' });
  const errors = CENTRES.flatMap((place, cell) => {
    const isOnSample = points.some(([x, y]) => Math.hypot(x - place[0], y - place[1]) < 1e-9);
    const expected = cell % 7 > 0 ? undefined : isOnSample ? bumpy(place) : sibson(points, bumpy, place);
    return expected === undefined ? [] : [values[cell] - expected];
  });
  expect(errors.length).toBeGreaterThan(18);
  expect(worst(errors)).toBeLessThan(1e-9);
});

describe.each(['natural', 'linear'])('%s', (method) => {
  test.each(Object.keys(LAYOUTS))(
    'holds a plane, in any order and far from the origin, on samples %s',
    async (name) => {
      for (const [east, north] of [
        [0, 0],
        [500_000, 6_000_000],
      ]) {
        const points = LAYOUTS[name].map(([x, y]) => [x + east, y + north]);
        const plane = ([x, y]) => 2 * (x - east) - 3 * (y - north) + 1;
        const options = {
          method,
          hull: true,
          bounds: FRAME.bounds.map((edge, at) => edge + (at < 2 ? east : north)),
        };
        const errors = (await gridOf(points, plane, options)).flatMap((value, cell) =>
          Number.isNaN(value) ? [] : [value - plane([CENTRES[cell][0] + east, CENTRES[cell][1] + north])],
        );
        expect(errors.length).toBeGreaterThan(120);
        expect(worst(errors)).toBeLessThan(1e-9);
        const plain = await resampleGrid(plainPool, requestOf(points.toReversed(), bumpy, options));
        expect([...plain.values]).toEqual(await gridOf(points, bumpy, options));
      }
    },
  );

  test('does not depend on the bounds', async () => {
    const whole = await gridOf(scattered, bumpy, { method });
    const part = await gridOf(scattered, bumpy, { method, size: [4, 1], bounds: [3.75, 5.75, 4.75, 5.25] });
    expect(worst(part.map((value, x) => value - whole[12 * 24 + 10 + x]))).toBeLessThan(1e-12);
  });

  test.each([[[1, 0]], [[0, 1]], [[0.1, 0.3]]])(
    'goes along samples in the line %j, in any order',
    async ([dx, dy]) => {
      const points = [0, 4, 1, 9].map((step) => [step * dx, step * dy]);
      const values = await gridOf(points, ([x, y]) => x * dx + y * dy, { method });
      const top = 9 * (dx * dx + dy * dy);
      const expected = CENTRES.map(([x, y]) => Math.min(top, Math.max(0, x * dx + y * dy)));
      expect(worst(values.map((value, cell) => value - expected[cell]))).toBeLessThan(1e-12);
      expect(await gridOf(points.toReversed(), ([x, y]) => x * dx + y * dy, { method })).toEqual(values);
    },
  );

  test('takes a single sample', async () => {
    expect(new Set(await gridOf([[3, 3]], () => 7, { method }))).toEqual(new Set([7]));
  });
});

test('natural carries on outside the hull without a step', async () => {
  const steepest = async (side) => {
    const values = await gridOf(scattered.slice(0, 12), ([x, y]) => x + y, {
      method: 'natural',
      size: [side, side],
      bounds: [-5, 15, -5, 15],
    });
    return values.reduce(
      (most, value, cell) =>
        Math.max(
          most,
          ...[cell % side > 0 ? 1 : 0, cell >= side ? side : 0].map((back) =>
            Math.abs(value - values[cell - back]),
          ),
        ),
      0,
    );
  };
  expect(await steepest(200)).toBeLessThan(0.1 * Math.SQRT2);
});

test.skipIf(!hasPython('scipy'))("linear is SciPy's griddata, and --hull its hull in 2D and 3D", async () => {
  const solid = many(40, () => many(3, () => 6 * random()));
  const [linear, inSolid] = askPython(
    `import numpy as np
from scipy.interpolate import griddata
points, values, centres, solid = map(np.array, given)
cells = np.indices((6, 6, 6)).reshape(3, -1)[::-1].T + 0.5
print(json.dumps([griddata(points, values, centres).tolist(), griddata(solid, np.ones(40), cells).tolist()]))`,
    [scattered, scattered.map(bumpy), CENTRES, solid],
  );
  const ours = await gridOf(scattered, bumpy, { method: 'linear' });
  expect(ours).toEqual(linear.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 11))));
  for (const method of ['nearest', 'area', 'natural', 'idw', 'density'])
    expect((await gridOf(scattered, bumpy, { method, hull: true })).map(Number.isNaN)).toEqual(
      linear.map(Number.isNaN),
    );
  const volume = await gridOf(solid, () => 1, { size: [6, 6, 6], bounds: [0, 6, 0, 6, 0, 6], hull: true });
  expect(volume).toEqual(inSolid.map(Math.round));
});
