/**
 * A triangulation is two lists of half-edges, three to a triangle: `corners` has the point that each starts from, and
 * `twins` the same edge in the next triangle, or −1 on the boundary. A triangle lies on the positive side of its edges.
 */
import {
  greater,
  lesser,
  pick,
  type Doubles,
  type float,
  type int,
  type Ints,
} from '../../runtime/portable.js';

export function nextEdge(edge: int): int {
  return edge % 3 === 2 ? edge - 2 : edge + 1;
}

/** Of two zeros the machines pick differently, so a zero loses its sign. */
export function keepWithin(low: float, high: float, value: float): float {
  return greater(low, lesser(high, value)) + 0.0;
}

/** Twice the area of a triangle with the sides u, v and w, from the two shortest, so that a needle's is accurate too. */
export function doubleArea(ux: float, uy: float, vx: float, vy: float, wx: float, wy: float): float {
  const u = ux * ux + uy * uy;
  const v = vx * vx + vy * vy;
  const w = wx * wx + wy * wy;
  if (w >= u && w >= v) return uy * vx - ux * vy;
  return u >= v ? vy * wx - vx * wy : wy * ux - wx * uy;
}

/**
 * Halves the points' box again and again, and moves `order` along with them. Neighbours end up near each other in
 * memory, and distinct points in an order that does not depend on the one that they came in.
 */
export function sortPoints(points: Doubles, order: Ints, first: int, end: int): void {
  while (end - first > 1) {
    let left = points[2 * first];
    let right = left;
    let top = points[2 * first + 1];
    let bottom = top;
    for (let at = first + 1; at < end; at++) {
      left = lesser(left, points[2 * at]);
      right = greater(right, points[2 * at]);
      top = lesser(top, points[2 * at + 1]);
      bottom = greater(bottom, points[2 * at + 1]);
    }
    const axis = pick(right - left >= bottom - top, 0, 1);
    const low = axis === 0 ? left : top;
    const high = axis === 0 ? right : bottom;
    if (low === high) return;
    const middle = (low + high) / 2.0 < high ? (low + high) / 2.0 : low;
    let split = first;
    for (let at = first; at < end; at++) {
      const isLow = points[2 * at + axis] <= middle;
      const x = points[2 * at];
      const y = points[2 * at + 1];
      const sample = order[at];
      points[2 * at] = points[2 * split];
      points[2 * at + 1] = points[2 * split + 1];
      order[at] = order[split];
      points[2 * split] = x;
      points[2 * split + 1] = y;
      order[split] = sample;
      split += pick(isLow, 1, 0);
    }
    if (split - first < end - split) {
      sortPoints(points, order, first, split);
      first = split;
    } else {
      sortPoints(points, order, split, end);
      end = split;
    }
  }
}

/** Gives each point a half-edge that starts from it, or −1. A triangle whose first corner is −1 has been removed. */
export function linkPoints(corners: Ints, edges: int, edgeOf: Ints, count: int): void {
  for (let point = 0; point < count; point++) edgeOf[point] = -1;
  for (let first = 0; first < edges; first += 3) {
    if (corners[first] < 0) continue;
    for (let edge = first; edge < first + 3; edge++) edgeOf[corners[edge]] = edge;
  }
}

/** That of the angle across from a half-edge. */
function cotangentAcross(points: Doubles, corners: Ints, edge: int): float {
  const a = 2 * corners[edge];
  const b = 2 * corners[nextEdge(edge)];
  const c = 2 * corners[nextEdge(nextEdge(edge))];
  const vx = points[c] - points[b];
  const vy = points[c + 1] - points[b + 1];
  const wx = points[a] - points[c];
  const wy = points[a + 1] - points[c + 1];
  const area = doubleArea(points[b] - points[a], points[b + 1] - points[a + 1], vx, vy, wx, wy);
  return area > 0 ? -(vx * wx + vy * wy) / area : NaN;
}

/**
 * The first half-edge from `from` on that only exact arithmetic can vouch for, or `edges`: one of a flat or inverted
 * triangle, or one whose two opposite angles come to clearly more than 180°, as those of a Delaunay edge never do.
 */
export function nextDoubtfulEdge(points: Doubles, corners: Ints, twins: Ints, from: int, edges: int): int {
  for (let edge = from; edge < edges; edge++) {
    const twin = twins[edge];
    if (twin > edge) continue;
    const own = cotangentAcross(points, corners, edge);
    const other = twin < 0 ? Math.abs(own) : cotangentAcross(points, corners, twin);
    if (!(own + other > -1e-12 && Math.abs(own) + Math.abs(other) < 1e9)) return edge;
  }
  return edges;
}

export function gatherValues(values: Doubles, channels: int, order: Ints, count: int, sorted: Doubles): void {
  for (let at = 0; at < count; at++)
    for (let k = 0; k < channels; k++) sorted[at * channels + k] = values[order[at] * channels + k];
}
