/** Chamfer norms (Borgefors, 1986), measured directly from the rational ball as Coeurjolly and Sivignon do. */
import { OptionError } from '../../errors.js';
import type { ChamferMetric, Norm } from '../metric.js';
import { formatVector, type Mask } from './mask.js';
import { facetNormals } from './rational-ball.js';
import { buildWedgeTree, WedgeFinder, type WedgeTree } from './wedge-tree.js';

/** The most lattice points that the check of a mask may visit. */
const MAX_CHECKED_POINTS = 2e6;

/**
 * A point whose shortest path is longer than the ball says, if there is one. The lattice points of a wedge are
 * sums of points within `dimensions` steps of the origin, so only that box needs a look; and by induction it is
 * enough that each of its points is one step on from a point with the right length.
 */
function firstDetour(mask: Mask, wedges: WedgeTree): number[] | undefined {
  const { dimensions } = wedges;
  const side = dimensions * Math.max(...mask.flatMap(({ vector }) => vector)) + 1;
  if (side ** dimensions > MAX_CHECKED_POINTS)
    throw new OptionError('the chamfer mask has steps too long to check');
  const offsets = mask.map(({ vector }) => vector.reduceRight((offset, value) => offset * side + value, 0));
  const finder = new WedgeFinder(wedges);
  const lengths = new Float64Array(side ** dimensions);
  const point = new Float64Array(dimensions);
  for (let at = 1; at < lengths.length; at++) {
    for (let axis = 0; ++point[axis] === side; axis++) point[axis] = 0;
    lengths[at] = finder.length(point);
    const reached = mask.some(
      ({ vector, weight }, step) =>
        lengths[at - offsets[step]] + weight === lengths[at] &&
        vector.every((value, axis) => value <= point[axis]),
    );
    if (!reached) return [...point];
  }
  return undefined;
}

/** The mask's wedges if its shortest paths form a norm, or else the reason why they do not. */
export function examineMask(mask: Mask): WedgeTree | string {
  if (mask.length === 0) return 'it has no steps';
  const dimensions = mask[0].vector.length;
  const normals = facetNormals(mask, dimensions);
  if (!normals) return 'its steps cannot move along every axis';
  const wedges = buildWedgeTree(normals, dimensions);
  const detour = firstDetour(mask, wedges);
  if (!detour) return wedges;
  const length = Number(new WedgeFinder(wedges).length(Float64Array.from(detour)).toFixed(3));
  return (
    `in ${dimensions}D, long paths cost ${length} for each ${formatVector(detour)} that they cover, but no path ` +
    `to ${formatVector(detour)} itself is that short; add that step or change the weights`
  );
}

export function chamferMetric(name: string, mask: Mask): ChamferMetric {
  const wedges = examineMask(mask);
  if (typeof wedges === 'string') throw new OptionError(`${name} is not a norm: ${wedges}`);
  const unit = new WedgeFinder(wedges).length(new Float64Array(wedges.dimensions).fill(1, 0, 1));
  return { family: 'chamfer', name, mask, wedges, unit };
}

export function chamferNorm({ wedges, unit }: ChamferMetric): Norm {
  const finder = new WedgeFinder(wedges);
  return {
    cost: (gaps: Float64Array): number => finder.length(gaps),
    distance: (cost: number): number => cost / unit,
  };
}
