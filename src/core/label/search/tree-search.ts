import { L2, ROUNDING } from '../../metric/metric.js';
import { Ruler, type Space } from '../../metric/ruler.js';
import type { Ranking } from '../problem.js';
import type { Search } from './search.js';
import { Shortlist } from './shortlist.js';
import type { SiteTree } from './site-tree.js';

/** Depth first, the more promising child first, leaving out every node whose box cannot reach the shortlist. */
export class TreeSearch implements Search {
  readonly shortlist: Shortlist;
  private readonly boxLength: number;
  /** Under a high P many boxes score alike, and L2 tells which is the more promising. */
  private readonly tieBreaker: Ruler | undefined;

  constructor(
    private readonly tree: SiteTree,
    setting: Space & Ranking,
  ) {
    this.shortlist = new Shortlist(tree, setting);
    if (setting.metric.family === 'lp')
      this.tieBreaker = new Ruler(tree.coordinates, { ...setting, metric: L2 });
    this.boxLength = 2 * setting.dimensions;
  }

  /** Sites that score more than `bound` are passed over. */
  find(point: Float64Array, bound: number = Infinity): void {
    this.shortlist.begin(point);
    this.shortlist.bound = bound;
    this.visit(0, point);
  }

  /** For a point near the last one, whose nearest site then leaves few nodes to open. */
  findNext(point: Float64Array): void {
    const { shortlist } = this;
    const known = shortlist.size === 1 && shortlist.sites.length === 1;
    shortlist.begin(point);
    if (known) shortlist.consider(shortlist.sites[0]);
    this.visit(0, point);
  }

  /** Of two children that score alike. */
  private prefersSecond(first: number, point: Float64Array): boolean {
    const { tieBreaker, boxLength } = this;
    const { boxes, lowestLabels } = this.tree;
    if (!tieBreaker) return lowestLabels[first + 1] < lowestLabels[first];
    const at = first * boxLength;
    return tieBreaker.leastCost(boxes, at + boxLength, point, 0) < tieBreaker.leastCost(boxes, at, point, 0);
  }

  private visit(node: number, point: Float64Array): void {
    const { shortlist, boxLength } = this;
    const { nodes, boxes, lowestLabels } = this.tree;
    const start = nodes[2 * node];
    const next = nodes[2 * node + 1];
    if (start >= 0) {
      for (let site = start; site < next; site++) shortlist.consider(site);
      return;
    }
    const first = shortlist.leastScore(boxes, next * boxLength, point, 0);
    const second = shortlist.leastScore(boxes, (next + 1) * boxLength, point, 0);
    const swap = Number(
      Math.abs(first - second) > ROUNDING * first ? second < first : this.prefersSecond(next, point),
    );
    const near = next + swap;
    const far = next + 1 - swap;
    if (!shortlist.excludes(boxes, near * boxLength, swap ? second : first, lowestLabels[near]))
      this.visit(near, point);
    if (!shortlist.excludes(boxes, far * boxLength, swap ? first : second, lowestLabels[far]))
      this.visit(far, point);
  }
}
