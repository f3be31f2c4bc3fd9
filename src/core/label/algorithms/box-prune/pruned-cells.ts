import { LazyCells } from '../../search/cells.js';
import type { Search, SearchMethod, SearchSetting } from '../../search/search.js';
import { Shortlist } from '../../search/shortlist.js';
import { Pruner } from './pruner.js';

/** `box-prune` for loose points: fixed boxes, each pruned when a point first falls in it. Nearest site only. */
class PrunedCells implements Search {
  readonly shortlist: Shortlist;
  private readonly cells: LazyCells<number[]>;

  constructor(setting: SearchSetting) {
    this.shortlist = new Shortlist(setting.sites, setting);
    const pruner = new Pruner(this.shortlist.ruler, setting.metric);
    const sites = Int32Array.from(setting.sites.labels.keys());
    this.cells = new LazyCells(setting.region, Math.min(2 ** 16, setting.points / 256), (box) =>
      Array.from(sites.subarray(0, pruner.keep(box, sites, sites.length))),
    );
  }

  find(point: Float64Array): void {
    const { shortlist } = this;
    const sites = this.cells.at(point);
    shortlist.begin(point);
    for (let at = 0; at < sites.length; at++) shortlist.consider(sites[at]);
  }
}

export const boxPruneSearch: SearchMethod = {
  create: (setting: SearchSetting): Search => new PrunedCells(setting),
};
