import { ROUNDING, type Metric, type Norm } from './metric.js';
import { normOf } from './norm.js';

export interface Space {
  readonly dimensions: number;
  readonly metric: Metric;
  /** The length after which each axis repeats, or 0. Sites and points lie within one period of each other. */
  readonly periods: readonly number[];
}

const enum Shortcut {
  None,
  L2,
  L1,
  Linf,
}

/**
 * Measures from a list of sites to points and boxes. `cost` and `compare` are the definition of "nearest": an
 * algorithm is exact when it discards only sites that they would not pick, and lets them decide among the rest.
 *
 * A box is its low corner followed by its high corner.
 */
export class Ruler {
  /** How many times `cost` was called. */
  evaluations = 0;
  readonly dimensions: number;
  private readonly periods: Float64Array;
  private readonly gaps: Float64Array;
  private readonly otherGaps: Float64Array;
  private readonly shortcut: Shortcut;

  constructor(
    readonly coordinates: Float64Array,
    { dimensions, metric, periods }: Space,
    readonly norm: Norm = normOf(metric, dimensions),
  ) {
    this.dimensions = dimensions;
    this.periods = Float64Array.from(periods);
    this.gaps = new Float64Array(dimensions);
    this.otherGaps = new Float64Array(dimensions);
    const shortcuts: Record<string, Shortcut> = { l2: Shortcut.L2, l1: Shortcut.L1, linf: Shortcut.Linf };
    this.shortcut = periods.some(Boolean) ? Shortcut.None : (shortcuts[metric.family] ?? Shortcut.None);
  }

  cost(site: number, point: Float64Array): number {
    const { coordinates, dimensions, shortcut } = this;
    const start = site * dimensions;
    let cost = 0;
    this.evaluations++;
    if (shortcut === Shortcut.L2) {
      for (let axis = 0; axis < dimensions; axis++) {
        const gap = point[axis] - coordinates[start + axis];
        cost += gap * gap;
      }
    } else if (shortcut === Shortcut.L1) {
      for (let axis = 0; axis < dimensions; axis++) cost += Math.abs(point[axis] - coordinates[start + axis]);
    } else if (shortcut === Shortcut.Linf) {
      for (let axis = 0; axis < dimensions; axis++) {
        cost = Math.max(cost, Math.abs(point[axis] - coordinates[start + axis]));
      }
    } else {
      cost = this.norm.cost(this.gapsTo(site, point, this.gaps));
    }
    return cost;
  }

  /** Negative if site `a` is nearer to the point than site `b`, and 0 if they tie. */
  compare(a: number, costOfA: number, b: number, costOfB: number, point: Float64Array): number {
    const { settle } = this.norm;
    if (!settle || Math.abs(costOfA - costOfB) > ROUNDING * costOfA) return costOfA - costOfB;
    return settle(this.gapsTo(a, point, this.gaps), this.gapsTo(b, point, this.otherGaps));
  }

  /** The same for the nearest point of the box at `boxes[at]`, which costs `least`, and a site. */
  compareBox(
    boxes: Float64Array,
    at: number,
    least: number,
    site: number,
    cost: number,
    point: Float64Array,
  ): number {
    const { settle } = this.norm;
    if (!settle || Math.abs(least - cost) > ROUNDING * least) return least - cost;
    // This leaves the box's gaps in `gaps`.
    this.leastCost(boxes, at, point, 0);
    return settle(this.gaps, this.gapsTo(site, point, this.otherGaps));
  }

  /** No point of the box at `boxes[at]` costs less from the point at `points[from]`. */
  leastCost(boxes: Float64Array, at: number, points: Float64Array, from: number): number {
    const { dimensions, periods, gaps } = this;
    let squares = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      const position = points[from + axis];
      const below = boxes[at + axis] - position;
      const above = position - boxes[at + dimensions + axis];
      // The positive one of the two, if any, without a branch.
      let gap = (below + Math.abs(below) + (above + Math.abs(above))) / 2;
      const period = periods[axis];
      if (period > 0) {
        const blur = ROUNDING * (period + Math.abs(position));
        gap = Math.max(0, Math.min(gap, period + Math.min(below, above)) - blur);
      }
      gaps[axis] = gap;
      squares += gap * gap;
    }
    return this.shortcut === Shortcut.L2 ? squares : this.norm.cost(gaps);
  }

  /** No point of the box at `boxes[at]` costs more from the point at `points[from]`. */
  greatestCost(boxes: Float64Array, at: number, points: Float64Array, from: number): number {
    const { dimensions, periods, gaps } = this;
    for (let axis = 0; axis < dimensions; axis++) {
      const position = points[from + axis];
      const gap = Math.max(position - boxes[at + axis], boxes[at + dimensions + axis] - position);
      const period = periods[axis];
      gaps[axis] = period > 0 ? Math.min(gap, period / 2) + ROUNDING * (period + Math.abs(position)) : gap;
    }
    return this.norm.cost(gaps);
  }

  private gapsTo(site: number, point: Float64Array, gaps: Float64Array): Float64Array {
    const { coordinates, dimensions, periods } = this;
    for (let axis = 0; axis < dimensions; axis++) {
      const position = coordinates[site * dimensions + axis];
      const image = periods[axis] > 0 ? nearestImage(position, periods[axis], point[axis]) : position;
      gaps[axis] = Math.abs(point[axis] - image);
    }
    return gaps;
  }
}

/** A periodic axis repeats a site one period below and above itself. This is the copy nearest to `target`. */
export function nearestImage(position: number, period: number, target: number): number {
  const image = target > position ? position + period : position - period;
  return Math.abs(target - image) < Math.abs(target - position) ? image : position;
}
