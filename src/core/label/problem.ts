import type { Space } from '../metric/ruler.js';
import type { Grid } from './grid.js';

/** The label of a cell that has no answer. */
export const NO_SITE = -1;

/** Sites by their coordinates. A site is its place in this list; its label is what the result calls it. */
export interface SiteList {
  readonly coordinates: Float64Array;
  readonly labels: Int32Array;
}

/** Which sites a point is to be told. */
export interface Ranking {
  /** How many, best first. */
  readonly order: number;
  readonly furthest: boolean;
}

/** A checked labelling problem with at least one site. It is plain data, and its arrays are in the arena. */
export interface Problem extends Space, Ranking {
  readonly grid: Grid;
  /** A list, or a mask whose non-zero cells are the sites and whose labels are flat indices. */
  readonly sites: SiteList | Uint8Array;
  readonly siteCount: number;
  /** For signed distances, each cell's object. A cell's sites are then the cells of all other objects. */
  readonly objects?: Int32Array;
  /** An algorithm may skip the cells that are zero here, and leave anything in them. */
  readonly within: Uint8Array | undefined;
  /** In place of sites that are further than this, an algorithm may give any others that are. */
  readonly maxDistance?: number;
  /** For `hilbert` and `raster`: how long the head of the list may grow before all is sorted again. */
  readonly limit: number | undefined;
  /** Where each thread adds up its distance evaluations, if they are being counted. */
  readonly tally: Float64Array | undefined;
}

/** What decides which algorithms can take a problem and which is fastest. It is known before the labels are allocated. */
export interface Shape extends Space, Ranking {
  readonly grid: Grid;
  readonly siteCount: number;
  /** How many cells are to be labelled: all, or those of a subset. */
  readonly wantedCells: number;
  readonly fromMask: boolean;
  readonly signed?: boolean;
  /** Its sites are few, and spread all over it. */
  readonly scattered?: boolean;
  /** Whether every site lies exactly on a grid point. */
  readonly onGrid: boolean;
}
