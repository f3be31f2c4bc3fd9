/** A row of cells from a triangulation. `xs` holds the cells' centres, and `wanted` is zero for those to be skipped. */
import {
  greater,
  lesser,
  quotient,
  type Bytes,
  type Doubles,
  type float,
  type int,
  type Ints,
} from '../../runtime/portable.js';
import { keepWithin } from './mesh.kernel.js';
import { endOfRun, interpolateRun } from './sibson.kernel.js';

/**
 * Walks from the triangle whose first half-edge is `first` to the one that holds a point.
 * For a point beyond the boundary it returns the complement of the last triangle.
 */
function walk(points: Doubles, corners: Ints, twins: Ints, first: int, x: float, y: float, steps: int): int {
  for (; steps > 0; steps--) {
    const ax = points[2 * corners[first]] - x;
    const ay = points[2 * corners[first] + 1] - y;
    const bx = points[2 * corners[first + 1]] - x;
    const by = points[2 * corners[first + 1] + 1] - y;
    const cx = points[2 * corners[first + 2]] - x;
    const cy = points[2 * corners[first + 2] + 1] - y;
    // Each is exactly the opposite of what the next triangle finds, so that no walk turns back.
    const ofC = ay * bx - ax * by;
    const ofA = by * cx - bx * cy;
    const ofB = cy * ax - cx * ay;
    let twin = -1;
    if (ofC < 0) twin = twins[first];
    if (ofA < 0 && twin < 0) twin = twins[first + 1];
    if (ofB < 0 && twin < 0) twin = twins[first + 2];
    if (twin < 0) {
      if (ofA < 0 || ofB < 0 || ofC < 0 || ofA + ofB + ofC === 0) break;
      return first;
    }
    first = twin - (twin % 3);
  }
  return ~first;
}

/** Linearly, from the cell `first`, which lies in the triangle, for as long as they do. Returns the next cell. */
function blendCorners(
  points: Doubles,
  corners: Ints,
  triangle: int,
  values: Doubles,
  channels: int,
  xs: Doubles,
  y: float,
  wanted: Bytes,
  first: int,
  end: int,
  output: Doubles,
): int {
  const a = corners[triangle];
  const b = corners[triangle + 1];
  const c = corners[triangle + 2];
  const ax = points[2 * a];
  const bx = points[2 * b];
  const cx = points[2 * c];
  const ay = points[2 * a + 1] - y;
  const by = points[2 * b + 1] - y;
  const cy = points[2 * c + 1] - y;
  let cell = first;
  for (let k = 0; k < channels; k++) {
    const fa = values[a * channels + k];
    const fb = values[b * channels + k];
    const fc = values[c * channels + k];
    const least = lesser(fa, lesser(fb, fc));
    const most = greater(fa, greater(fb, fc));
    cell = first;
    do {
      const x = xs[cell];
      const ofC = ay * (bx - x) - (ax - x) * by;
      const ofA = by * (cx - x) - (bx - x) * cy;
      const ofB = cy * (ax - x) - (cx - x) * ay;
      if (lesser(ofA, lesser(ofB, ofC)) < 0) break;
      // Each share is a quotient, so that a cell on a corner gets just that value.
      const total = ofA + ofB + ofC;
      const mean = (ofA / total) * fa + (ofB / total) * fb + (ofC / total) * fc;
      output[cell * channels + k] = keepWithin(least, most, mean);
    } while (++cell < end && wanted[cell] !== 0);
  }
  return cell;
}

/**
 * The cells from `first` to `end` that lie in a triangle, by Sibson's weights or linearly. A walk starts where the
 * last one ended or, after a gap, from `seeds`, which has a triangle for every `seedStride` cells.
 */
export function interpolateInside(
  points: Doubles,
  corners: Ints,
  twins: Ints,
  edges: int,
  values: Doubles,
  channels: int,
  isSibson: int,
  xs: Doubles,
  y: float,
  wanted: Bytes,
  first: int,
  end: int,
  seeds: Ints,
  seedStride: int,
  sums: Doubles,
  waiting: Ints,
  output: Doubles,
): void {
  const budget = edges < 1 << 24 ? 64 * edges : 1 << 30;
  let triangle = -1;
  for (let cell = first, skipped = 0; cell < end; cell++) {
    if (wanted[cell] === 0) {
      skipped++;
      continue;
    }
    if (triangle < 0 || skipped > seedStride) triangle = seeds[quotient(cell, seedStride)];
    skipped = 0;
    triangle = walk(points, corners, twins, triangle, xs[cell], y, edges);
    if (triangle < 0) {
      triangle = ~triangle;
      continue;
    }
    const stop = isSibson !== 0 ? endOfRun(points, corners, triangle, xs, y, wanted, cell, end) : cell;
    if (stop > cell) {
      for (let k = 0; k < channels; k++)
        interpolateRun(
          points,
          corners,
          twins,
          values,
          channels,
          k,
          triangle,
          xs,
          y,
          cell,
          stop,
          budget,
          sums,
          waiting,
          output,
        );
      cell = stop - 1;
      continue;
    }
    const last = isSibson !== 0 ? cell + 1 : end;
    cell = blendCorners(points, corners, triangle, values, channels, xs, y, wanted, cell, last, output) - 1;
  }
}

/** Where a point's foot lies along the segment from a to b, which runs from 0 to 1. */
function footOn(points: Doubles, a: int, b: int, x: float, y: float): float {
  const ex = points[2 * b] - points[2 * a];
  const ey = points[2 * b + 1] - points[2 * a + 1];
  return a === b ? 0.0 : ((x - points[2 * a]) * ex + (y - points[2 * a + 1]) * ey) / (ex * ex + ey * ey);
}

/** Positive on the inner side of the boundary's edge from a to b. */
function depthUnder(points: Doubles, a: int, b: int, x: float, y: float): float {
  const ex = points[2 * b] - points[2 * a];
  const ey = points[2 * b + 1] - points[2 * a + 1];
  return (ey * (x - points[2 * a]) - ex * (y - points[2 * a + 1])) / Math.sqrt(ex * ex + ey * ey);
}

/** Goes round the ring, one way, for as long as that leads nearer. */
function descend(points: Doubles, ring: Ints, length: int, at: int, x: float, y: float): int {
  for (let way = 0, steps = 0; steps < length; steps++) {
    const next = at + 1 < length ? at + 1 : 0;
    const foot = footOn(points, ring[at], ring[next], x, y);
    if (foot > 1 && way >= 0) {
      way = 1;
      at = next;
    } else if (foot < 0 && way <= 0) {
      way = -1;
      at = (at > 0 ? at : length) - 1;
    } else break;
  }
  return at;
}

function nearestEdge(points: Doubles, ring: Ints, length: int, x: float, y: float): int {
  let best = 0;
  let least: float = Infinity;
  for (let at = 0; at < length; at++) {
    const a = ring[at];
    const b = ring[at + 1 < length ? at + 1 : 0];
    const foot = greater(0.0, lesser(1.0, footOn(points, a, b, x, y)));
    const dx = points[2 * a] - x + foot * (points[2 * b] - points[2 * a]);
    const dy = points[2 * a + 1] - y + foot * (points[2 * b + 1] - points[2 * a + 1]);
    if (dx * dx + dy * dy < least) best = at;
    least = lesser(least, dx * dx + dy * dy);
  }
  return best;
}

/**
 * Gives the cells from `first` to `end` that are still NaN the value at the boundary's nearest point. Both interpolants
 * are linear along the boundary, so this continues them. On a convex ring, a descent that ends on an edge that faces
 * the cell has found that point.
 */
export function interpolateOutside(
  points: Doubles,
  ring: Ints,
  length: int,
  tolerance: float,
  values: Doubles,
  channels: int,
  xs: Doubles,
  y: float,
  wanted: Bytes,
  first: int,
  end: int,
  output: Doubles,
): void {
  let at = -1;
  for (let cell = first; cell < end; cell++) {
    if (wanted[cell] === 0 || output[cell * channels] >= -Infinity) continue;
    const x = xs[cell];
    if (at >= 0) {
      at = descend(points, ring, length, at, x, y);
      const from = ring[at];
      const to = ring[at + 1 < length ? at + 1 : 0];
      const along = footOn(points, from, to, x, y);
      if (along >= 0 && along <= 1 && depthUnder(points, from, to, x, y) > tolerance) at = -1;
    }
    if (at < 0) at = descend(points, ring, length, nearestEdge(points, ring, length, x, y), x, y);
    const a = ring[at];
    const b = ring[at + 1 < length ? at + 1 : 0];
    const foot = greater(0.0, lesser(1.0, footOn(points, a, b, x, y)));
    for (let k = 0; k < channels; k++) {
      const start = values[a * channels + k];
      const stop = values[b * channels + k];
      const mean = (1.0 - foot) * start + foot * stop;
      output[cell * channels + k] = keepWithin(lesser(start, stop), greater(start, stop), mean);
    }
  }
}
