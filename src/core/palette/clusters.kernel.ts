/** The loops of split.ts, refine.ts and stretch.ts, over points of four coordinates. */
import {
  pick,
  toFloat,
  type Bytes,
  type Doubles,
  type float,
  type int,
  type Ints,
  type Shorts,
} from '../runtime/portable.js';
import { addPoint } from './sums.kernel.js';

/** A cluster's description: its mean, its principal axis, its weighted squared error along that, and room to work in. */
export const MEAN = 0;
const AXIS = 4;
export const SPREAD = 8;
const COVARIANCE = 9;
const NEXT_AXIS = 25;
export const CLUSTER_LENGTH = 29;

/** The dominant eigenvector of the covariance and its eigenvalue, by power iteration. */
function findPrincipalAxis(cluster: Doubles): void {
  let widest = 0;
  for (let k = 1; k < 4; k++) if (cluster[COVARIANCE + 5 * k] > cluster[COVARIANCE + 5 * widest]) widest = k;
  for (let k = 0; k < 4; k++) cluster[AXIS + k] = k === widest ? 1.0 : 0.0;
  for (let round = 0; round < 6; round++) {
    let squares = 0.0;
    for (let row = 0; row < 4; row++) {
      let sum = 0.0;
      for (let k = 0; k < 4; k++) sum += cluster[COVARIANCE + 4 * row + k] * cluster[AXIS + k];
      cluster[NEXT_AXIS + row] = sum;
      squares += sum * sum;
    }
    cluster[SPREAD] = Math.sqrt(squares);
    if (squares === 0) return;
    for (let k = 0; k < 4; k++) cluster[AXIS + k] = cluster[NEXT_AXIS + k] / cluster[SPREAD];
  }
}

/** Describes the cluster of the points from `first` to `end`. */
export function describeCluster(
  points: Shorts,
  weights: Doubles,
  first: int,
  end: int,
  cluster: Doubles,
): void {
  // Sums are taken about the first point, so that a cluster of one point has no spread at all.
  const origin = 4 * first;
  let total = 0.0;
  for (let at = 0; at < CLUSTER_LENGTH; at++) cluster[at] = 0;
  for (let row = 0; row < (points[origin + 3] === 0 ? 3 : 4); row++) {
    let sum = 0.0;
    let withX = 0.0;
    let withY = 0.0;
    let withZ = 0.0;
    let withW = 0.0;
    total = 0.0;
    for (let at = first; at < end; at++) {
      const weighted = weights[at] * toFloat(points[4 * at + row] - points[origin + row]);
      total += weights[at];
      sum += weighted;
      withX += weighted * toFloat(points[4 * at] - points[origin]);
      withY += weighted * toFloat(points[4 * at + 1] - points[origin + 1]);
      withZ += weighted * toFloat(points[4 * at + 2] - points[origin + 2]);
      withW += weighted * toFloat(points[4 * at + 3] - points[origin + 3]);
    }
    cluster[MEAN + row] = sum;
    cluster[COVARIANCE + 4 * row] = withX;
    cluster[COVARIANCE + 4 * row + 1] = withY;
    cluster[COVARIANCE + 4 * row + 2] = withZ;
    cluster[COVARIANCE + 4 * row + 3] = withW;
  }
  for (let at = 0; at < 16; at++)
    cluster[COVARIANCE + at] -= (cluster[MEAN + (at >> 2)] * cluster[MEAN + (at & 3)]) / total;
  for (let k = 0; k < 4; k++) cluster[MEAN + k] = toFloat(points[origin + k]) + cluster[MEAN + k] / total;
  findPrincipalAxis(cluster);
}

/** Moves the points that lie before the cluster's mean, along its axis, to the front. Returns where the rest start. */
export function splitCluster(points: Shorts, weights: Doubles, first: int, end: int, cluster: Doubles): int {
  let middle = first;
  for (let at = first; at < end; at++) {
    let along = 0.0;
    for (let k = 0; k < 4; k++) {
      const coordinate = points[4 * at + k];
      along += cluster[AXIS + k] * (toFloat(coordinate) - cluster[MEAN + k]);
      points[4 * at + k] = points[4 * middle + k];
      points[4 * middle + k] = coordinate;
    }
    const weight = weights[at];
    weights[at] = weights[middle];
    weights[middle] = weight;
    middle += pick(along < 0, 1, 0);
  }
  return middle;
}

/** Adds each point's weight, and its weighted position, to the five sums of its label. */
export function sumClusters(
  points: Shorts,
  weights: Doubles,
  labels: Bytes,
  count: int,
  sums: Doubles,
): void {
  for (let at = 0; at < count; at++) addPoint(sums, 5 * labels[at], points, at, weights[at]);
}

/** Moves each centre that is not pinned `stride` times the way to its mean. Opaque ones stay so, and others not so. */
export function moveCentres(centres: Doubles, count: int, sums: Doubles, pinned: Bytes, stride: float): void {
  for (let centre = 0; centre < count; centre++) {
    const weight = sums[5 * centre];
    if (pinned[centre] !== 0 || weight === 0) continue;
    for (let axis = 0, axes = centres[4 * centre + 3] === 0 ? 3 : 4; axis < axes; axis++) {
      const from = centres[4 * centre + axis];
      const to = from + stride * (sums[5 * centre + 1 + axis] / weight - from);
      centres[4 * centre + axis] = Math.min(2047, Math.max(axis === 3 ? 1.0 : 0.0, to));
    }
  }
}

/** Adds, for each visible pixel's label, how far the wanted point was from that site on the colour axes, and a 1. */
export function sumPushes(
  pixels: Ints,
  wanted: Shorts,
  labels: Bytes,
  count: int,
  sites: Shorts,
  sums: Ints,
): void {
  for (let x = 0; x < count; x++) {
    if (pixels[x] >>> 24 === 0) continue;
    const at = 4 * labels[x];
    for (let axis = 0; axis < 3; axis++) sums[at + axis] += wanted[4 * x + axis] - sites[at + axis];
    sums[at + 3] += 1;
  }
}
