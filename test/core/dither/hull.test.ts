import { expect, test } from 'vitest';
import { hullProjector } from '../../../src/core/dither/hull.js';

const CORNERS = Array.from({ length: 8 }, (_, corner) =>
  [1, 2, 4].map((bit) => (corner & bit ? 1200 : 400)).concat(0),
);

test('points outside the hull move to its nearest face, edge or corner, and those inside stay', () => {
  const points = Int16Array.from(
    [
      [800, 900, 1900, 0],
      [100, 100, 700, 0],
      [2000, 2000, 2000, 0],
      [401, 1199, 800, 0],
      [0, 0, 0, 9],
    ].flat(),
  );
  hullProjector({ points: Int16Array.from(CORNERS.flat()) })(points, 5);
  [800, 900, 1200, 0, 400, 400, 700, 0, 1200, 1200, 1200, 0].forEach((value, at) =>
    expect(Math.abs(points[at] - value)).toBeLessThan(25),
  );
  expect([...points.subarray(12)]).toEqual([401, 1199, 800, 0, 0, 0, 0, 9]);
});
