import type { Space } from '../../metric/ruler.js';
import type { Ranking, SiteList } from '../problem.js';
import type { Shortlist } from './shortlist.js';
import type { TraversalName } from './traversal.js';

/** Answers one point at a time, in any order, though some are faster when each point is near the last. */
export interface Search {
  /** Holds the answer after each `find`. */
  readonly shortlist: Shortlist;
  find(point: Float64Array): void;
}

export interface SearchSetting extends Space, Ranking {
  readonly sites: SiteList;
  /** A box that holds every point to come: its low corner, then its high corner. */
  readonly region: Float64Array;
  /** Roughly how many points would fill that box. */
  readonly points: number;
  readonly limit?: number;
}

export interface SearchMethod {
  /** The order in which it wants to be shown a grid. Absent if any will do. */
  readonly traversal?: TraversalName;
  create(setting: SearchSetting): Search;
}
