/**
 * Spline sites: quadratic B-splines in the plane z = 0, which begin and end at their outer control points. Each is a
 * chain of parabolic arcs, and a distance is to the curve itself, not to a polygon that stands in for it.
 */
import { lengthOf, type FloodMetric } from './length.js';

export type Place = readonly [x: number, y: number];

/**
 * An arc is start + t·pace + t²·bend, for t from 0 to 1. It holds those three (x, y), how far it reaches from its
 * point at t = ½, and 1 if the next arc is of the same spline.
 */
export const ARC = 8;

/** Enough for the slowest case, a triple root, where each step leaves two thirds of the error. */
export const NEWTON_STEPS = 24;

/** The Bézier points of the arcs of a spline with three control points or more. */
export function bezierArcs(controls: readonly Place[]): [from: Place, via: Place, to: Place][] {
  const halfway = (a: Place, b: Place): Place => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  return controls
    .slice(1, -1)
    .map((via, at) => [
      at === 0 ? controls[0] : halfway(controls[at], via),
      via,
      at === controls.length - 3 ? controls[at + 2] : halfway(via, controls[at + 2]),
    ]);
}

export function packArcs(metric: FloodMetric, controls: readonly Place[]): number[] {
  return bezierArcs(controls).flatMap(([from, via, to], at, all) => {
    const pace = [0, 1].map((axis) => 2 * (via[axis] - from[axis]));
    const bend = [0, 1].map((axis) => from[axis] - 2 * via[axis] + to[axis]);
    const middle = [0, 1].map((axis) => from[axis] + pace[axis] / 2 + bend[axis] / 4);
    // An arc lies within the triangle of its Bézier points.
    const reaches = [from, via, to].map(([x, y]) => lengthOf(metric, x - middle[0], y - middle[1], 0));
    return [...from, ...pace, ...bend, Math.max(...reaches), Number(at < all.length - 1)];
  });
}

/** The point of the arc at `arcs[at]` at time `t`, along one axis. */
export function alongArc(arcs: Float64Array, at: number, axis: number, t: number): number {
  return arcs[at + axis] + t * (arcs[at + 2 + axis] + t * arcs[at + 4 + axis]);
}

/** Each pair weighs the gaps along x and y. */
const KINKS = [1, 0, 0, 1, 1, 1, 1, -1];

function toArc(metric: FloodMetric, arcs: Float64Array, at: number, x: number, y: number, z: number): number {
  const startX = arcs[at] - x;
  const startY = arcs[at + 1] - y;
  const paceX = arcs[at + 2];
  const paceY = arcs[at + 3];
  const bendX = arcs[at + 4];
  const bendY = arcs[at + 5];
  const lengthAt = (top: number, bottom: number): number => {
    const t = bottom === 0 ? 0 : Math.min(1, Math.max(0, top / bottom));
    return lengthOf(metric, startX + t * (paceX + t * bendX), startY + t * (paceY + t * bendY), z);
  };

  if (metric === 'l2') {
    // The squared distance's slope is a cubic that is concave and then convex, and a minimum is its first or its
    // last root. So Newton's method closes in on those from the two ends, and never overshoots one.
    const cubic = 2 * (bendX * bendX + bendY * bendY);
    const square = 3 * (bendX * paceX + bendY * paceY);
    const linear = paceX * paceX + paceY * paceY + 2 * (startX * bendX + startY * bendY);
    const constant = startX * paceX + startY * paceY;
    let least = Infinity;
    for (let end = 0; end < 2; end++) {
      let t = end;
      for (let step = 0; step < NEWTON_STEPS; step++) {
        const rise = (3 * cubic * t + 2 * square) * t + linear;
        if (rise <= 0) break;
        const next = Math.min(
          1,
          Math.max(0, t - (((cubic * t + square) * t + linear) * t + constant) / rise),
        );
        if (end === 0 ? next <= t : next >= t) break;
        t = next;
      }
      least = Math.min(least, lengthAt(t, 1));
    }
    return least;
  }

  // Under L1 and L∞ the distance is pieced together from the gaps, their sum and their difference, each a parabola
  // in t. The least is at an end, or where one of those is zero or turns.
  let least = Math.min(lengthAt(0, 1), lengthAt(1, 1));
  for (let kink = 0; kink < KINKS.length; kink += 2) {
    const square = KINKS[kink] * bendX + KINKS[kink + 1] * bendY;
    const linear = KINKS[kink] * paceX + KINKS[kink + 1] * paceY;
    const constant = KINKS[kink] * startX + KINKS[kink + 1] * startY;
    const root = Math.sqrt(Math.max(0, linear * linear - 4 * square * constant));
    const pivot = -(linear + (linear < 0 ? -root : root)) / 2;
    least = Math.min(
      least,
      lengthAt(-linear, 2 * square),
      lengthAt(pivot, square),
      lengthAt(constant, pivot),
    );
  }
  return least;
}

/** From a point to the spline whose first arc is `first`. Any answer above `beyond` stands for all such. */
export function toSpline(
  { metric, arcs }: { metric: FloodMetric; arcs: Float64Array },
  first: number,
  [x, y, z]: readonly number[],
  beyond: number,
): number {
  let least = Infinity;
  for (let at = ARC * first, more = true; more; more = arcs[at + 7] > 0, at += ARC) {
    const toMiddle = lengthOf(metric, x - alongArc(arcs, at, 0, 0.5), y - alongArc(arcs, at, 1, 0.5), z);
    // The margin is far more than rounding, so that a tie is never passed over.
    if (0.999 * toMiddle - arcs[at + 6] <= Math.min(least, beyond))
      least = Math.min(least, toArc(metric, arcs, at, x, y, z));
  }
  return least;
}
