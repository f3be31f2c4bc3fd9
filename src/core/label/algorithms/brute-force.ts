/** Every site against every point: O(N·k). The other algorithms are tested against this one. */
import { EVERYTHING, type Algorithm } from '../algorithm.js';
import { bySearch } from '../search/search-grid.js';
import type { Search, SearchSetting } from '../search/search.js';
import { Shortlist } from '../search/shortlist.js';

class BruteForce implements Search {
  readonly shortlist: Shortlist;
  private readonly count: number;

  constructor(setting: SearchSetting) {
    this.shortlist = new Shortlist(setting.sites, setting);
    this.count = setting.sites.labels.length;
  }

  find(point: Float64Array): void {
    const { shortlist, count } = this;
    shortlist.begin(point);
    for (let site = 0; site < count; site++) shortlist.consider(site);
  }
}

export const bruteForce: Algorithm = {
  ...bySearch('brute-force', { create: (setting: SearchSetting): Search => new BruteForce(setting) }),
  source: 'the definition',
  exact: true,
  takes: EVERYTHING,
};
