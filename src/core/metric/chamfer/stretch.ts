/**
 * On a grid whose spacings are unequal whole numbers, a norm with flat facets is still that of shortest paths, by
 * other steps: those that are no sum of two shorter ones of the same total length. Under 3-4 at a spacing of 2 by 5,
 * (5, 2) is one of them.
 */
import { gcd } from '../../gcd.js';
import type { Norm } from '../metric.js';
import type { Mask, Step } from './mask.js';

/** With more steps than this, a tree is quicker than a scan. */
const MAX_STEPS = 400;
const MAX_CHECKED_POINTS = 2e6;

/** The shortest vector of cells that points the way of a step. */
function inCells({ vector }: Step, spacing: readonly number[]): number[] {
  const scale = spacing.reduce((common, step) => (common * step) / gcd(common, step));
  const cells = vector.map((value, axis) => (value * scale) / spacing[axis]);
  return cells.map((value) => value / cells.reduce(gcd));
}

/**
 * The steps, in cells, for all vectors that fit in a grid; or undefined if they are too many. `norm` is that of `mask`.
 * A wedge's points are sums of those within one edge of it for each axis, so only that box needs a look.
 */
export function stretchMask(
  mask: Mask,
  norm: Norm,
  spacing: readonly number[],
  size: readonly number[],
): Mask | undefined {
  const edges = mask.map((step) => inCells(step, spacing));
  const sides = size.map((side, axis) =>
    Math.min(side, 1 + size.length * Math.max(...edges.map((edge) => edge[axis]))),
  );
  const points = sides.reduce((count, side) => count * side);
  if (points > MAX_CHECKED_POINTS) return undefined;

  const steps: (Step & { offset: number })[] = [];
  const lengths = new Float64Array(points);
  const point = sides.map(() => 0);
  const gaps = new Float64Array(size.length);
  let at = 1;
  const leadsHere = ({ vector, weight, offset }: Step & { offset: number }): boolean =>
    lengths[at - offset] + weight === lengths[at] && vector.every((value, axis) => value <= point[axis]);
  for (let last = 0; at < points; at++) {
    for (let axis = 0; ++point[axis] === sides[axis]; axis++) point[axis] = 0;
    for (let axis = 0; axis < gaps.length; axis++) gaps[axis] = point[axis] * spacing[axis];
    lengths[at] = norm.cost(gaps);
    if (at > 1 && leadsHere(steps[last])) continue;
    last = steps.findIndex(leadsHere);
    if (last < 0) last = steps.push({ vector: [...point], weight: lengths[at], offset: at }) - 1;
    if (steps.length > MAX_STEPS) return undefined;
  }
  return steps;
}
