/** The sites of jump flooding: points, spheres and segments, all as capsules; and splines. */
import type { Grid } from '../../grid.js';
import { lengthOf, type FloodMetric } from './length.js';
import { alongArc, ARC, packArcs, toSpline, type Place } from './splines.js';

export type { FloodMetric };

/**
 * A site's start (x, y, z), its radius, the way from its start to its end (x, y, z), and a zero. A spline has no such
 * way, and in the zero's place the number of its first arc, counted from 1.
 */
export const CAPSULE = 8;

/** Always three axes, the grid's first point at (0, 0, 0). */
export interface FloodScene {
  readonly size: readonly number[];
  readonly spacing: readonly number[];
  readonly metric: FloodMetric;
  readonly capsules: Float64Array;
  readonly arcs: Float64Array;
}

/** What makes a point more than that. Each is optional, and has an entry for every site. */
export interface Extents {
  readonly radii?: ArrayLike<number>;
  /** Laid out like the sites' own coordinates. */
  readonly ends?: ArrayLike<number>;
  /** In 2D, the control points between a spline's start and its end. Other sites have none. */
  readonly bends?: readonly (readonly Place[])[];
}

export const siteCountOf = ({ capsules }: FloodScene): number => capsules.length / CAPSULE;

export function floodScene(
  grid: Grid,
  metric: FloodMetric,
  coordinates: ArrayLike<number>,
  { radii, ends, bends = [] }: Extents = {},
): FloodScene {
  const dimensions = grid.size.length;
  const capsules = new Float64Array((CAPSULE * coordinates.length) / dimensions);
  for (let site = 0, at = 0; at < coordinates.length; site++) {
    capsules[CAPSULE * site + 3] = radii?.[site] ?? 0;
    for (let axis = 0; axis < dimensions; axis++, at++) {
      capsules[CAPSULE * site + axis] = coordinates[at] - grid.origin[axis];
      if (ends) capsules[CAPSULE * site + 4 + axis] = ends[at] - coordinates[at];
    }
  }
  const arcs: number[] = [];
  bends.forEach((between, site) => {
    if (between.length === 0) return;
    const placeIn = (list: ArrayLike<number>): Place => [list[2 * site], list[2 * site + 1]];
    const controls = [placeIn(coordinates), ...between, placeIn(ends ?? coordinates)];
    capsules.set([0, 0, 0, arcs.length / ARC + 1], CAPSULE * site + 4);
    arcs.push(
      ...packArcs(
        metric,
        controls.map(([x, y]) => [x - grid.origin[0], y - grid.origin[1]]),
      ),
    );
  });
  return {
    size: [...grid.size, 1, 1].slice(0, 3),
    spacing: [...grid.spacing, 1, 1].slice(0, 3),
    metric,
    capsules,
    arcs: Float64Array.from(arcs),
  };
}

/**
 * Under L2 the nearest point of a segment is the foot of the perpendicular. Under L1 and L∞ the distance along it is
 * convex and piecewise linear, so the least is at a bend: where a gap is zero, or where two gaps are equal.
 */
function toSegment(metric: FloodMetric, gap: number[], way: number[]): number {
  const at = (top: number, bottom: number): number => {
    const share = bottom === 0 ? 0 : Math.min(1, Math.max(0, top / bottom));
    return lengthOf(metric, gap[0] - share * way[0], gap[1] - share * way[1], gap[2] - share * way[2]);
  };
  if (metric === 'l2')
    return at(gap[0] * way[0] + gap[1] * way[1] + gap[2] * way[2], way[0] ** 2 + way[1] ** 2 + way[2] ** 2);
  let least = Infinity;
  for (let a = 0; a < 3; a++) {
    const b = (a + 1) % 3;
    least = Math.min(
      least,
      metric === 'l1'
        ? at(gap[a], way[a])
        : Math.min(at(gap[a] + gap[b], way[a] + way[b]), at(gap[a] - gap[b], way[a] - way[b])),
    );
  }
  return least;
}

/** From a point to a site's surface: negative inside a sphere. Any answer above `beyond` stands for all such. */
export function distanceToSite(
  scene: FloodScene,
  site: number,
  x: number,
  y: number,
  z: number,
  beyond: number = Infinity,
): number {
  const { metric, capsules } = scene;
  const at = CAPSULE * site;
  if (capsules[at + 7] > 0)
    return toSpline(scene, capsules[at + 7] - 1, [x, y, z], beyond + capsules[at + 3]) - capsules[at + 3];
  const gapX = x - capsules[at];
  const gapY = y - capsules[at + 1];
  const gapZ = z - capsules[at + 2];
  const isPoint = capsules[at + 4] === 0 && capsules[at + 5] === 0 && capsules[at + 6] === 0;
  const length = isPoint
    ? lengthOf(metric, gapX, gapY, gapZ)
    : toSegment(metric, [gapX, gapY, gapZ], [capsules[at + 4], capsules[at + 5], capsules[at + 6]]);
  return length - capsules[at + 3];
}

/** The index of the cell nearest to a position along an axis. */
export function cellAlong({ size, spacing }: FloodScene, axis: number, position: number): number {
  return Math.min(size[axis] - 1, Math.max(0, Math.floor(position / spacing[axis] + 0.5)));
}

/** The most places at which one segment or arc is planted. */
const MAX_STEPS = 65536;

/**
 * Puts each site in the cell nearest to it, and a segment or spline in every cell along it; of several in one cell, the
 * nearest stays. With a `slice`, the cells are that one z slice's, and the sites are projected onto it.
 */
export function plantSeeds(scene: FloodScene, seeds: Int32Array, slice?: number): Int32Array {
  const { size, spacing, capsules, arcs } = scene;

  function plant(site: number, atX: number, atY: number, atZ: number): void {
    const x = cellAlong(scene, 0, atX);
    const y = cellAlong(scene, 1, atY);
    const z = slice ?? cellAlong(scene, 2, atZ);
    const cell = x + size[0] * (y + (slice === undefined ? size[1] * z : 0));
    const distanceOf = (one: number): number =>
      distanceToSite(scene, one, x * spacing[0], y * spacing[1], z * spacing[2]);
    if (seeds[cell] < 0 || distanceOf(site) < distanceOf(seeds[cell])) seeds[cell] = site;
  }

  function plantSpline(site: number, first: number): void {
    for (let at = ARC * first, more = true; more; more = arcs[at + 7] > 0, at += ARC) {
      // An arc is at its fastest at one of its ends.
      const speedAlong = (axis: number): number =>
        Math.max(Math.abs(arcs[at + 2 + axis]), Math.abs(arcs[at + 2 + axis] + 2 * arcs[at + 4 + axis]));
      const cells = Math.max(1, speedAlong(0) / spacing[0], speedAlong(1) / spacing[1]);
      for (let step = 0, steps = Math.ceil(Math.min(cells, MAX_STEPS)); step <= steps; step++)
        plant(site, alongArc(arcs, at, 0, step / steps), alongArc(arcs, at, 1, step / steps), 0);
    }
  }

  seeds.fill(-1);
  for (let site = 0, at = 0; at < capsules.length; site++, at += CAPSULE) {
    const cells = Math.max(
      Math.abs(capsules[at + 4]) / spacing[0],
      Math.abs(capsules[at + 5]) / spacing[1],
      Math.abs(capsules[at + 6]) / spacing[2],
    );
    for (let step = 0, steps = Math.ceil(Math.min(cells, MAX_STEPS)); step <= steps; step++) {
      const share = step / Math.max(1, steps);
      plant(
        site,
        capsules[at] + share * capsules[at + 4],
        capsules[at + 1] + share * capsules[at + 5],
        capsules[at + 2] + share * capsules[at + 6],
      );
    }
    if (capsules[at + 7] > 0) plantSpline(site, capsules[at + 7] - 1);
  }
  return seeds;
}
