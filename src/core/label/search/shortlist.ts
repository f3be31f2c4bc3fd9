import { ROUNDING } from '../../metric/metric.js';
import { Ruler, type Space } from '../../metric/ruler.js';
import { NO_SITE, type Ranking, type SiteList } from '../problem.js';

/**
 * The best sites seen so far for one point, best first, ties going to the lowest label. Searches differ only in
 * which sites they show it.
 *
 * A score is a cost, negated when the furthest site is wanted; so lower is always better.
 */
export class Shortlist {
  readonly ruler: Ruler;
  readonly sites: Int32Array;
  size = 0;
  /** A site that scores more than this cannot get in, whatever the rounding. */
  bound = Infinity;

  private readonly labels: Int32Array;
  private readonly costs: Float64Array;
  private readonly sign: number;
  /** Whether no rounding can put a box behind one of its own sites. */
  private readonly ordersBoxes: boolean;
  private point: Float64Array;

  constructor({ coordinates, labels }: SiteList, setting: Space & Ranking) {
    const { metric } = setting;
    this.ruler = new Ruler(coordinates, setting);
    this.labels = labels;
    this.sites = new Int32Array(Math.min(setting.order, labels.length));
    this.costs = new Float64Array(this.sites.length);
    this.sign = setting.furthest ? -1 : 1;
    this.ordersBoxes =
      metric.family === 'lp'
        ? Number.isInteger(metric.power) && !setting.furthest
        : metric.family !== 'chamfer';
    this.point = new Float64Array(setting.dimensions);
  }

  begin(point: Float64Array): void {
    this.point = point;
    this.size = 0;
    this.bound = Infinity;
  }

  /** Measures a site and lets it in if it is good enough. Returns its cost. Above order 1, show it no site twice. */
  consider(site: number): number {
    const cost = this.ruler.cost(site, this.point);
    if (this.sign * cost <= this.bound) this.admit(site, cost);
    return cost;
  }

  label(rank: number = 0): number {
    return rank < this.size ? this.labels[this.sites[rank]] : NO_SITE;
  }

  /** Whether no site can get in from the box at `boxes[at]`, whose least score and lowest label are given. */
  excludes(boxes: Float64Array, at: number, score: number, label: number): boolean {
    if (score > this.bound) return true;
    const { ruler, sites, costs, sign } = this;
    const last = sites.length - 1;
    if (!this.ordersBoxes || this.size <= last) return false;
    const lag =
      sign > 0
        ? ruler.compareBox(boxes, at, score, sites[last], costs[last], this.point)
        : score + costs[last];
    return lag > 0 || (lag === 0 && label >= this.labels[sites[last]]);
  }

  /** No point of a box scores less from the point at `points[from]`. */
  leastScore(boxes: Float64Array, at: number, points: Float64Array, from: number): number {
    return this.sign > 0
      ? this.ruler.leastCost(boxes, at, points, from)
      : -this.ruler.greatestCost(boxes, at, points, from);
  }

  /** No point of a box scores more from the point at `points[from]`. */
  greatestScore(boxes: Float64Array, at: number, points: Float64Array, from: number): number {
    return this.sign > 0
      ? this.ruler.greatestCost(boxes, at, points, from)
      : -this.ruler.leastCost(boxes, at, points, from);
  }

  private admit(site: number, cost: number): void {
    const { sites, costs, labels, sign } = this;
    const last = sites.length - 1;
    let rank = this.size;
    for (; rank > 0; rank--) {
      const rival = sites[rank - 1];
      const lead = sign * this.ruler.compare(site, cost, rival, costs[rank - 1], this.point);
      if (lead > 0 || (lead === 0 && labels[site] >= labels[rival])) break;
      if (rank <= last) {
        sites[rank] = rival;
        costs[rank] = costs[rank - 1];
      }
    }
    if (rank > last) return;
    sites[rank] = site;
    costs[rank] = cost;
    if (this.size <= last) this.size++;
    if (this.size > last) this.bound = (sign + 2 * ROUNDING) * costs[last];
  }
}
