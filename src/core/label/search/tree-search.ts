import type { Space } from '../../metric/ruler.js';
import type { Ranking } from '../problem.js';
import type { Search } from './search.js';
import { Shortlist } from './shortlist.js';
import type { SiteTree } from './site-tree.js';

/** Depth first, the more promising child first, leaving out every node whose box cannot reach the shortlist. */
export class TreeSearch implements Search {
  readonly shortlist: Shortlist;
  private readonly boxLength: number;

  constructor(
    private readonly tree: SiteTree,
    setting: Space & Ranking,
  ) {
    this.shortlist = new Shortlist(tree, setting);
    this.boxLength = 2 * setting.dimensions;
  }

  /** `bound` is a score that the answer is known not to exceed. */
  find(point: Float64Array, bound: number = Infinity): void {
    this.shortlist.begin(point);
    this.shortlist.bound = bound;
    this.visit(0, point);
  }

  private visit(node: number, point: Float64Array): void {
    const { shortlist, boxLength } = this;
    const { nodes, boxes } = this.tree;
    const start = nodes[2 * node];
    const next = nodes[2 * node + 1];
    if (start >= 0) {
      for (let site = start; site < next; site++) shortlist.consider(site);
      return;
    }
    const first = shortlist.leastScore(boxes, next * boxLength, point, 0);
    const second = shortlist.leastScore(boxes, (next + 1) * boxLength, point, 0);
    if (first <= second) {
      if (first <= shortlist.bound) this.visit(next, point);
      if (second <= shortlist.bound) this.visit(next + 1, point);
    } else {
      if (second <= shortlist.bound) this.visit(next + 1, point);
      if (first <= shortlist.bound) this.visit(next, point);
    }
  }
}
