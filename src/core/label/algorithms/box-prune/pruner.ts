import { raised } from '../../../metric/lp.js';
import { ROUNDING, type Metric } from '../../../metric/metric.js';
import type { Ruler } from '../../../metric/ruler.js';

/** Up to this P, the sum's test is nearly always the stronger. */
const MAX_SUMMED_POWER = 8;

/**
 * Tells which sites a leader beats over a whole box, strictly and by more than rounding could undo. Those can
 * neither win nor tie anywhere in it, so dropping them changes no label.
 *
 * Under L2, L1 and Lp a power of the distance is a sum over the axes, and along each axis a site's lead on another is
 * monotone; so one test at the corner that favours the site is enough. Otherwise the site's least cost in the box must
 * exceed the leader's greatest. Lp takes that test too, since under a high P the sum swallows its small terms.
 */
export class Pruner {
  private readonly dimensions: number;
  private readonly summed: boolean;
  private readonly squared: boolean;
  /** Under Lp, whose gaps are taken in units of the leader's reach; and otherwise 0. */
  private readonly power: number;
  private readonly centre: Float64Array;
  /** The leader's term of the sum at each wall of the box. */
  private readonly leaderTerms: Float64Array;
  private readonly gaps: Float64Array;
  private box: Float64Array;
  private leaderReach = 0;

  constructor(
    private readonly ruler: Ruler,
    metric: Metric,
  ) {
    const { family } = metric;
    this.power = metric.family === 'lp' ? metric.power : 0;
    this.dimensions = ruler.dimensions;
    this.squared = family === 'l2';
    this.summed = family === 'l2' || family === 'l1';
    this.centre = new Float64Array(ruler.dimensions);
    this.gaps = new Float64Array(ruler.dimensions);
    this.leaderTerms = new Float64Array(2 * ruler.dimensions);
    this.box = new Float64Array(2 * ruler.dimensions);
  }

  /** Turns to a box, and returns its centre. */
  enter(box: Float64Array): Float64Array {
    const { centre, dimensions } = this;
    this.box = box;
    for (let axis = 0; axis < dimensions; axis++) centre[axis] = (box[axis] + box[dimensions + axis]) / 2;
    return centre;
  }

  lead(leader: number): void {
    const { box, dimensions, leaderTerms, ruler } = this;
    this.leaderReach = ruler.greatestCost(box, 0, ruler.coordinates, leader * dimensions);
    for (let axis = 0; axis < dimensions; axis++) {
      const position = ruler.coordinates[leader * dimensions + axis];
      leaderTerms[axis] = this.term(box[axis], position, position);
      leaderTerms[dimensions + axis] = this.term(box[dimensions + axis], position, position);
    }
  }

  /** Whether the leader beats every point between the corners at `points[low]` and `points[high]`. */
  beats(points: Float64Array, low: number, high: number): boolean {
    const { box, dimensions, gaps, power, leaderReach } = this;
    const margin = ROUNDING * leaderReach + 1e-300;
    if (this.summed) return this.lag(points, low, high) > margin;
    if (power > 0 && this.lag(points, low, high) > 4 * power * ROUNDING) return true;
    if (power > 0 && power <= MAX_SUMMED_POWER) return false;
    for (let axis = 0; axis < dimensions; axis++)
      gaps[axis] = Math.max(0, points[low + axis] - box[dimensions + axis], box[axis] - points[high + axis]);
    return this.ruler.norm.cost(gaps) > leaderReach + margin;
  }

  /** Moves the sites that may matter in a box to the front of the first `count`, and returns their number. */
  keep(box: Float64Array, sites: Int32Array, count: number): number {
    const { ruler, dimensions } = this;
    const centre = this.enter(box);
    let leader = 0;
    let least = Infinity;
    for (let at = 0; at < count; at++) {
      const cost = ruler.cost(sites[at], centre);
      if (cost < least) {
        least = cost;
        leader = sites[at];
      }
    }
    this.lead(leader);
    let kept = 0;
    for (let at = 0; at < count; at++) {
      const site = sites[at];
      if (this.beats(ruler.coordinates, site * dimensions, site * dimensions)) continue;
      sites[at] = sites[kept];
      sites[kept++] = site;
    }
    ruler.evaluations += count;
    return kept;
  }

  /** The least by which the sum of any point between two corners exceeds the leader's, anywhere in the box. */
  private lag(points: Float64Array, low: number, high: number): number {
    const { box, dimensions, leaderTerms } = this;
    let lag = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      const from = points[low + axis];
      const to = points[high + axis];
      lag += Math.min(
        this.term(box[axis], from, to) - leaderTerms[axis],
        this.term(box[dimensions + axis], from, to) - leaderTerms[dimensions + axis],
      );
    }
    return lag;
  }

  /** One axis's share of the cost from a wall to the nearest point between `from` and `to`. */
  private term(wall: number, from: number, to: number): number {
    const below = from - wall;
    const above = wall - to;
    const gap = (below + Math.abs(below) + (above + Math.abs(above))) / 2;
    if (this.power > 0) return raised(gap / this.leaderReach, this.power);
    return this.squared ? gap * gap : gap;
  }
}
