/**
 * Sibson's interpolant (1981), exactly: each sample weighs the area that a new site at p would take from its Voronoi
 * cell. The new site destroys the triangles whose circumcircles hold it, its cavity, and makes one with each edge of
 * the cavity's rim. A triangle gives its corner a the area (|ab|² cot C + |ac|² cot B) / 8 of a's Voronoi cell, so what
 * is taken is a sum over the old triangles less a sum over the rim. Nothing is ever divided by the distance to an
 * inner edge, and only a cavity's own samples enter its sums.
 *
 * The cavity is a tree of triangles. The cells of a row that lie in one circle are a run, so a whole run goes down the
 * tree together, and at each edge leaves behind those of its ends that are outside the next circle. A triangle's own
 * share rides along to the rim. The cost is about one division for each cell and natural neighbour.
 */
import {
  greater,
  lesser,
  type Bytes,
  type Doubles,
  type float,
  type int,
  type Ints,
} from '../../runtime/portable.js';
import { doubleArea, keepWithin, nextEdge } from './mesh.kernel.js';

/** How many edges may wait their turn. */
export const MOST_WAITING = 1 << 18;

/**
 * The end of the run that starts at the cell `first`, which lies in the triangle of the half-edge `root`. Its other
 * cells are well inside the circumcircle, and so near no sample. It is empty if the first is all but on a corner.
 */
export function endOfRun(
  points: Doubles,
  corners: Ints,
  root: int,
  xs: Doubles,
  y: float,
  wanted: Bytes,
  first: int,
  end: int,
): int {
  let longest = 0.0;
  let nearest: float = Infinity;
  let base = root;
  for (let edge = root; edge < root + 3; edge++) {
    const from = 2 * corners[edge];
    const to = 2 * corners[nextEdge(edge)];
    const dx = points[to] - points[from];
    const dy = points[to + 1] - points[from + 1];
    if (dx * dx + dy * dy > longest) base = edge;
    longest = greater(longest, dx * dx + dy * dy);
    const gapX = xs[first] - points[from];
    const gapY = y - points[from + 1];
    nearest = lesser(nearest, gapX * gapX + gapY * gapY);
  }
  const a = 2 * corners[base];
  const b = 2 * corners[nextEdge(base)];
  const c = 2 * corners[nextEdge(nextEdge(base))];
  const ax = points[a];
  const bx = points[b];
  const ex = bx - ax;
  const ey = points[b + 1] - points[a + 1];
  const vx = points[c] - bx;
  const vy = points[c + 1] - points[b + 1];
  const wx = ax - points[c];
  const wy = points[a + 1] - points[c + 1];
  const area = doubleArea(ex, ey, vx, vy, wx, wy);
  if (nearest < 1e-24 * longest || !(area > 0)) return first;
  const cotangent = -(vx * wx + vy * wy) / area;
  const margin = -1e-7 * longest * (1.0 + Math.abs(cotangent));
  const fromA = y - points[a + 1];
  const upright = fromA * (y - points[b + 1]);
  let cell = first + 1;
  for (; cell < end && wanted[cell] !== 0; cell++) {
    const x = xs[cell];
    if ((x - ax) * (x - bx) + upright - (ey * (x - ax) - ex * fromA) * cotangent >= margin) break;
  }
  return cell;
}

/**
 * One channel of a run. `sums` has two numbers for each cell of the row; `waiting` three for
 * each waiting edge. It opens `budget` triangles at most, lest rounding ever close a circle of them.
 */
export function interpolateRun(
  points: Doubles,
  corners: Ints,
  twins: Ints,
  values: Doubles,
  channels: int,
  channel: int,
  root: int,
  xs: Doubles,
  y: float,
  first: int,
  end: int,
  budget: int,
  sums: Doubles,
  waiting: Ints,
  output: Doubles,
): void {
  const f0 = values[corners[root] * channels + channel];
  const f1 = values[corners[root + 1] * channels + channel];
  const f2 = values[corners[root + 2] * channels + channel];
  let least = lesser(f0, lesser(f1, f2));
  let most = greater(f0, greater(f1, f2));
  // Values are summed about the middle one of these, so that a constant comes out exactly.
  const base = greater(lesser(f0, f1), lesser(greater(f0, f1), f2));
  for (let at = 2 * first; at < 2 * end; at++) sums[at] = 0.0;

  // The root is entered like any other triangle, from outside its first edge, which also waits to be crossed outward.
  waiting[0] = root;
  waiting[1] = first;
  waiting[2] = end;
  let top = 1;
  let isRoot = true;
  let from = first;
  let to = end;
  let weight = 0.0;
  let sum = 0.0;
  let a = corners[root + 1];
  let b = corners[root];
  let twin = root;
  do {
    const ax = points[2 * a];
    const ay = points[2 * a + 1];
    const bx = points[2 * b];
    const by = points[2 * b + 1];
    const ex = bx - ax;
    const ey = by - ay;
    const squared = ex * ex + ey * ey;
    const fa = values[a * channels + channel] - base;
    const fb = values[b * channels + channel] - base;

    // The triangle beyond the edge from a to b is b, a, c.
    let c = 0;
    let area = 0.0;
    let vx = 0.0;
    let vy = 0.0;
    let wx = 0.0;
    let wy = 0.0;
    const toC = nextEdge(twin);
    const fromC = nextEdge(toC);
    if (twin >= 0 && budget > 0 && top < MOST_WAITING) {
      c = corners[fromC];
      vx = points[2 * c] - ax;
      vy = points[2 * c + 1] - ay;
      wx = bx - points[2 * c];
      wy = by - points[2 * c + 1];
      area = doubleArea(-ex, -ey, vx, vy, wx, wy);
    }
    const isClosed = !(area > 0);
    const perArea = 1.0 / area;
    const cotangent = -(vx * wx + vy * wy) * perArea;

    if (!isRoot) {
      const fromA = y - ay;
      const fromB = y - by;
      // Heights are measured from the nearer end, and stay accurate right up to it.
      const isNearA = Math.abs(xs[from] - ax) + Math.abs(fromA) < Math.abs(xs[from] - bx) + Math.abs(fromB);
      const nearX = isNearA ? ax : bx;
      const lift = ex * (isNearA ? fromA : fromB);
      const upright = fromA * fromB;
      const rise = (fb - fa) * ex;
      const level = fa * squared + (fb - fa) * ey * fromA;
      const both = fa + fb;
      // On the hull itself, the edge's weight is all that counts.
      const lowest = 1e-30 * squared;
      for (let cell = from, step = 1; from < to; cell += step) {
        const x = xs[cell];
        const height = ey * (x - nearX) - lift;
        const dot = (x - ax) * (x - bx) + upright;
        if (!isClosed && (height <= 0 || dot + height * cotangent < 0)) {
          if (step < 0 || to - from === 1) break;
          cell = to;
          step = -1;
          continue;
        }
        const atCell = dot / greater(height, lowest);
        sums[2 * cell] += weight - atCell * squared - 2.0 * height;
        sums[2 * cell + 1] += sum - atCell * (level + rise * (x - ax)) - height * both;
        if (step > 0) from++;
        else if (--to - from === 1) break;
      }
    }
    isRoot = false;

    if (from < to) {
      const value = values[c * channels + channel];
      const fc = value - base;
      least = lesser(least, value);
      most = greater(most, value);
      waiting[3 * top] = fromC;
      waiting[3 * top + 1] = from;
      waiting[3 * top + 2] = to;
      top++;
      budget--;
      weight += 4.0 * area;
      sum +=
        squared * cotangent * (fa + fb) +
        ((vx * vx + vy * vy) * (wx * ex + wy * ey) * (fa + fc) +
          (wx * wx + wy * wy) * (vx * ex + vy * ey) * (fb + fc)) *
          perArea;
      b = c;
      twin = twins[toC];
    } else {
      if (--top < 0) break;
      const edge = waiting[3 * top];
      from = waiting[3 * top + 1];
      to = waiting[3 * top + 2];
      weight = 0.0;
      sum = 0.0;
      a = corners[edge];
      b = corners[nextEdge(edge)];
      twin = twins[edge];
    }
  } while (top >= 0);

  for (let cell = first; cell < end; cell++) {
    const mean = base + sums[2 * cell + 1] / sums[2 * cell];
    // Only values near the largest that float64 holds can overflow.
    output[cell * channels + channel] = keepWithin(least, most, mean >= -Infinity ? mean : base);
  }
}
