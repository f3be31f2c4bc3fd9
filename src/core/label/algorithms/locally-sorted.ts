/**
 * Heckbert, "Color image quantization for frame buffer display" (1982). Space is cut into cells. A cell's list,
 * made when first needed, holds the sites that could win somewhere in it, sorted by their distance to the cell;
 * a search stops at the first site that is further from the cell than the best one is from the point.
 */
import { ROUNDING } from '../../metric/metric.js';
import { sortByKey } from '../../sort.js';
import { EVERYTHING, type Algorithm } from '../algorithm.js';
import { LazyCells } from '../search/cells.js';
import { bySearch } from '../search/search-grid.js';
import type { Search, SearchSetting } from '../search/search.js';
import { Shortlist } from '../search/shortlist.js';

/** A list costs a pass over all sites, and a search grows with the sites a cell holds; this balances the two. */
function cellsFor(points: number, sites: number): number {
  return Math.min(2 ** 18, Math.sqrt(points) * 2, 64 * sites);
}

class LocallySorted implements Search {
  readonly shortlist: Shortlist;
  /** Each list alternates a site's least score in the cell and the site. */
  private readonly cells: LazyCells<number[]>;
  private readonly scores: Float64Array;
  private readonly sites: Int32Array;

  constructor(setting: SearchSetting) {
    const count = setting.sites.labels.length;
    this.shortlist = new Shortlist(setting.sites, setting);
    this.scores = new Float64Array(count);
    this.sites = new Int32Array(count);
    this.cells = new LazyCells(setting.region, cellsFor(setting.points, count), (box) => this.listCell(box));
  }

  find(point: Float64Array): void {
    const { shortlist } = this;
    const list = this.cells.at(point);
    shortlist.begin(point);
    for (let at = 0; at < list.length && list[at] <= shortlist.bound; at += 2)
      shortlist.consider(list[at + 1] | 0);
  }

  private listCell(box: Float64Array): number[] {
    const { shortlist, scores, sites } = this;
    const { ruler } = shortlist;
    const { coordinates, dimensions } = ruler;

    // The sites that are best at the cell's centre bound what any point of the cell has to settle for.
    shortlist.begin(box.slice(0, dimensions).map((low, axis) => (low + box[dimensions + axis]) / 2));
    for (let site = 0; site < sites.length; site++) shortlist.consider(site);
    let reach = -Infinity;
    for (const site of shortlist.sites) {
      reach = Math.max(reach, shortlist.greatestScore(box, 0, coordinates, site * dimensions));
    }
    reach += ROUNDING * Math.abs(reach);

    let count = 0;
    for (let site = 0; site < sites.length; site++) {
      scores[count] = shortlist.leastScore(box, 0, coordinates, site * dimensions);
      sites[count] = site;
      if (scores[count] <= reach) count++;
    }
    ruler.evaluations += sites.length;
    sortByKey(scores, sites, count);
    const list: number[] = [];
    for (let at = 0; at < count; at++) list.push(scores[at], sites[at]);
    return list;
  }
}

export const locallySorted: Algorithm = {
  ...bySearch('locally-sorted', { create: (setting: SearchSetting): Search => new LocallySorted(setting) }),
  source: 'Heckbert, 1982',
  exact: true,
  takes: EVERYTHING,
};
