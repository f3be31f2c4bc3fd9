/** The boundary of a set of points, where those that are in line but for rounding count as in line. */
import { nextEdge } from './mesh.kernel.js';

/** A triangle whose height is below this share of its base is flat. */
const FLAT = 2 ** -40;

/** Where a point lies from the segment between two others: along it from 0 to 1, and whether on its line. */
function placeBy(
  points: Float64Array,
  [a, b]: readonly number[],
  point: number,
  tolerance: number,
): { along: number; isInLine: boolean } {
  const [ex, ey] = [points[2 * b] - points[2 * a], points[2 * b + 1] - points[2 * a + 1]];
  const [x, y] = [points[2 * point] - points[2 * a], points[2 * point + 1] - points[2 * a + 1]];
  const squared = ex * ex + ey * ey;
  return {
    along: (x * ex + y * ey) / squared,
    isInLine: Math.abs(ey * x - ex * y) <= tolerance * Math.sqrt(squared) + FLAT * squared,
  };
}

/** If all the points lie in one line, the way along it and back. */
export function lineThrough(
  points: Float64Array,
  box: readonly number[],
  tolerance: number,
): number[] | undefined {
  const count = points.length / 2;
  const axis = Number(box[3] - box[2] > box[1] - box[0]);
  const ends = [box[2 * axis], box[2 * axis + 1]].map((end) => {
    let at = points.indexOf(end);
    while (at % 2 !== axis) at = points.indexOf(end, at + 1);
    return at >> 1;
  });
  for (let point = 0; point < count; point++)
    if (!placeBy(points, ends, point, tolerance).isInLine) return undefined;
  const way = Array.from({ length: count }, (_, point) => point).sort(
    (a, b) => points[2 * a + axis] - points[2 * b + axis],
  );
  return way.concat(way.slice(1, -1).reverse());
}

/**
 * Removes the flat triangles along the hull, which rounding makes of the points on a straight side, so that a side is
 * interpolated from each point to the next. Returns the points of the boundary in order.
 */
export function peelBoundary(
  points: Float64Array,
  corners: Int32Array,
  twins: Int32Array,
  tolerance: number,
): number[] {
  const open: number[] = [];
  for (let edge = twins.indexOf(-1); edge >= 0; edge = twins.indexOf(-1, edge + 1)) open.push(edge);
  const successors = new Map(open.map((edge) => [corners[edge], corners[nextEdge(edge)]]));
  const start = corners[open[0]];
  for (let edge: number | undefined; (edge = open.pop()) !== undefined;) {
    const others = [nextEdge(edge), nextEdge(nextEdge(edge))];
    const [a, b, apex] = [edge, ...others].map((own) => corners[own]);
    const { along, isInLine } = placeBy(points, [a, b], apex, tolerance);
    if (!isInLine || along <= 0 || along >= 1 || successors.has(apex)) continue;
    successors.set(a, apex).set(apex, b);
    corners[edge - (edge % 3)] = -1;
    for (const own of others) {
      twins[twins[own]] = -1;
      open.push(twins[own]);
    }
  }
  const ring = [start];
  for (let point = start; (point = successors.get(point)!) !== start;) ring.push(point);
  return ring;
}

/** An edge hardly longer than the rounding has no direction to speak of, and would stop a search along the ring. */
export function withoutSpecks(points: Float64Array, ring: readonly number[], tolerance: number): number[] {
  const areApart = (a: number, b: number): boolean =>
    Math.hypot(points[2 * a] - points[2 * b], points[2 * a + 1] - points[2 * b + 1]) > 16 * tolerance;
  const kept = [ring[0]];
  for (const point of ring) if (areApart(point, kept[kept.length - 1])) kept.push(point);
  while (kept.length > 1 && !areApart(kept[0], kept[kept.length - 1])) kept.pop();
  return kept;
}
