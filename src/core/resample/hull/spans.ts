/** Which cells have their centres in the samples' convex hull. A centre on it, give or take rounding, is in it. */
import { boundsOf, cellCount, locateCell, type Grid } from '../../label/grid.js';
import { extentOf, roundingOf } from '../extent.js';
import { polygonSides } from './polygon.js';
import { polyhedronFaces } from './polyhedron.js';
import type { Wall } from './wall.js';

function boxWalls(box: readonly number[]): Wall[] {
  const axes = Array.from({ length: box.length / 2 }, (_, axis) => axis);
  return box.map((_, at) => ({
    point: axes.map((axis) => box[2 * axis + (at % 2)]),
    normal: axes.map((axis) => (axis === at >> 1 ? 2 * (at % 2) - 1 : 0)),
  }));
}

/** For each row of a grid of up to three axes, its first cell in the hull and one past the last. */
export function hullSpans(coords: Float64Array, grid: Grid): Int32Array {
  const { size, origin, spacing } = grid;
  const dimensions = size.length;
  const box = extentOf(coords, dimensions, 0);
  const own = dimensions === 3 ? polyhedronFaces(coords) : dimensions === 2 ? polygonSides(coords, box) : [];
  const walls = [...boxWalls(box), ...own];
  const tolerance = roundingOf([...box, ...boundsOf(grid)]);
  const spans = new Int32Array((2 * cellCount(size)) / size[0]);
  const start = new Float64Array(dimensions);
  for (let row = 0; 2 * row < spans.length; row++) {
    locateCell(grid, row * size[0], start);
    let [first, last] = [0, size[0] - 1];
    for (let at = 0; at < walls.length && first <= last; at++) {
      const { point, normal } = walls[at];
      let room = tolerance;
      for (let axis = 1; axis < dimensions; axis++) room -= normal[axis] * (start[axis] - point[axis]);
      const crossing = (point[0] - origin[0] + room / normal[0]) / spacing[0];
      if (normal[0] > 0) last = Math.min(last, Math.floor(crossing));
      else if (normal[0] < 0) first = Math.max(first, Math.ceil(crossing));
      else if (room < 0) last = -1;
    }
    if (first > last) continue;
    spans[2 * row] = first;
    spans[2 * row + 1] = last + 1;
  }
  return spans;
}
