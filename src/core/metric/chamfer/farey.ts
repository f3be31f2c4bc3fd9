/** Chamfer masks that approach the Euclidean norm, made from Farey sets (Thiel, 2001). */
import { gcd } from '../../gcd.js';
import { checkInteger } from '../../check.js';
import { examineMask } from './chamfer.js';
import { checkMaskDimensions, permutations, type Mask, type Step } from './mask.js';

/** The highest order, by number of dimensions, whose mask is built and checked in about a second. */
const MAX_ORDER = [0, 1, 24, 4, 2, 1, 1];

/** The points with order ≥ x ≥ y ≥ … ≥ 0 that can be seen from the origin, shortest first. */
function fareySet(order: number, dimensions: number): number[][] {
  let points: number[][] = [[]];
  for (let axis = 0; axis < dimensions; axis++) {
    points = points.flatMap((point) =>
      Array.from({ length: (point.at(-1) ?? order) + 1 }, (_, next) => [...point, next]),
    );
  }
  return points
    .filter((point) => point.reduce(gcd) === 1)
    .sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
}

const masks = new Map<string, Mask>();

/**
 * Weights are the vectors' lengths, on a scale so fine that rounding leaves every step on the ball. In 2D that
 * always makes a norm. Higher up a step can spoil it, so they are tried one by one and those that do are left out.
 */
function buildMask(order: number, dimensions: number): Mask {
  const scale = 16 * Math.max(2, order) ** 4;
  const orbits = fareySet(order, dimensions).map((vector) =>
    permutations({ vector, weight: Math.round(scale * Math.hypot(...vector)) }),
  );
  if (dimensions <= 2) return orbits.flat();
  const isUnitCube = (orbit: Step[]): boolean => Math.max(...orbit[0].vector) === 1;
  let mask = orbits.filter(isUnitCube).flat();
  for (const orbit of orbits.filter((steps) => !isUnitCube(steps))) {
    if (typeof examineMask([...mask, ...orbit]) !== 'string') mask = [...mask, ...orbit];
  }
  return mask;
}

export function fareyMask(order: number, dimensions: number): Mask {
  checkMaskDimensions(dimensions);
  checkInteger(`in ${dimensions}D, the N of chamfer:farey-N`, order, 1, MAX_ORDER[dimensions]);
  const key = `${order} ${dimensions}`;
  const mask = masks.get(key) ?? buildMask(order, dimensions);
  masks.set(key, mask);
  return mask;
}
