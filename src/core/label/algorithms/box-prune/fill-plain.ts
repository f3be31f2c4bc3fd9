import { positionOf, type Grid } from '../../grid.js';
import type { Shortlist } from '../../search/shortlist.js';
import type { Pruner } from './pruner.js';
import type { Tile } from '../../search/tile.js';

/** A box is searched cell by cell once that takes no more evaluations than this. */
const LEAF_EVALUATIONS = 160;

/** Labels the tile from the first `count` candidates. Returns false if that would take more than `budget` evaluations. */
export type Filler = (count: number, budget: number) => boolean;

/**
 * For any metric: the plain twin of fill.simd.ts. Pruning only reorders the candidates, so a box's halves can share them.
 */
export function plainFiller(
  grid: Grid,
  tile: Tile,
  pruner: Pruner,
  shortlist: Shortlist,
  candidates: Int32Array,
  siteLabels: Int32Array,
  labels: Int32Array,
): Filler {
  const point = new Float64Array(tile.dimensions);
  const { ruler } = shortlist;
  let kept = 0;
  let allowed = 0;

  function fillRow(first: number): void {
    const label = siteLabels[candidates[0]];
    for (let cell = first, end = first + tile.side(0); cell < end; cell++) labels[cell] = label;
  }

  function searchRow(first: number): void {
    for (let x = 0, width = tile.side(0); x < width; x++) {
      point[0] = positionOf(grid, 0, tile.range[0] + x);
      shortlist.begin(point);
      for (let at = 0; at < kept; at++) shortlist.consider(candidates[at]);
      labels[first + x] = shortlist.label();
    }
  }

  function fill(count: number): void {
    if (ruler.evaluations > allowed) return;
    kept = pruner.keep(tile.bounds(), candidates, count);
    const cells = tile.cells();
    if (kept === 1) tile.forEachRow(point, fillRow);
    else if (cells <= 4 || cells * kept <= LEAF_EVALUATIONS) tile.forEachRow(point, searchRow);
    else tile.forEachHalf(fill, kept);
  }

  return (count: number, budget: number): boolean => {
    allowed = ruler.evaluations + budget;
    fill(count);
    return ruler.evaluations <= allowed;
  };
}
