/**
 * Heckbert, "Color image quantization for frame buffer display" (1982). Space is cut into cells. A cell's list,
 * made when first needed, holds the sites that could win somewhere in it, sorted by their distance to the cell;
 * a search stops at the first site that is further from the cell than the best one is from the point.
 */
import { ROUNDING } from '../../metric/metric.js';
import type { Address } from '../../runtime/machine.js';
import { chunkRange } from '../../runtime/task.js';
import { sortByKey } from '../../sort.js';
import { EVERYTHING, type Algorithm } from '../algorithm.js';
import { cellCount } from '../grid.js';
import type { Problem } from '../problem.js';
import { LazyCells } from '../search/cells.js';
import { withKernel, type KernelPlan } from '../search/scene.js';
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

/** The exports of locally-sorted.simd.ts. */
interface Kernels {
  blockListBytes(sites: number): number;
  searchBlocks(
    power: number,
    first: number,
    end: number,
    width: number,
    height: number,
    depth: number,
    list: Address,
    within: Address,
    labels: Address,
  ): number;
}

/**
 * The sides, in grid points, of the kernel's blocks. A block grows, as near to a cube as it can, for as long as that
 * saves more in making lists than it adds to searching them. The kernel takes x four points at a time.
 */
function blockSides({ grid: { size, spacing }, siteCount }: Problem, maxCells: number): number[] {
  const axes = [0, 1, 2].filter((axis) => size[axis] > 1);
  const siteGap =
    (cellCount(axes.map((axis) => size[axis] * spacing[axis])) / siteCount) ** (1 / axes.length);
  // Roughly in instructions a point. The factors are fitted to counts of those on random sites.
  const workOf = (sides: number[]): number =>
    (16 * siteCount + 800) / cellCount(sides) +
    9 * cellCount(axes.map((axis) => 1 + ((sides[axis] - 1) * spacing[axis]) / siteGap));
  let sides = [Math.min(4, size[0]), 1, 1];
  let best = sides;
  while (cellCount(sides) <= maxCells) {
    if (workOf(sides) < workOf(best)) best = sides;
    const grown = sides.map((side, axis) =>
      Math.min(size[axis], side + (axis === 0 ? 4 : Math.ceil(side / 4))),
    );
    const lengths = grown.map((side, axis) =>
      side > sides[axis] ? (side + sides[axis]) * spacing[axis] : Infinity,
    );
    if (Math.min(...lengths) === Infinity) break;
    const shortest = lengths.indexOf(Math.min(...lengths));
    sides = sides.with(shortest, grown[shortest]);
  }
  return best;
}

function planBlocks(kernels: Kernels, problem: Problem, cellsPerChunk: number): KernelPlan {
  const sides = blockSides(problem, 16 * cellsPerChunk);
  const blocks = cellCount(problem.grid.size.map((side, axis) => Math.ceil(side / sides[axis])));
  const blocksPerChunk = Math.ceil(cellsPerChunk / cellCount(sides));
  const [width, height, depth] = sides;
  return {
    chunks: Math.ceil(blocks / blocksPerChunk),
    scratchBytes: kernels.blockListBytes(problem.siteCount),
    prepare({ power, within, labels, scratch }): (chunk: number) => number {
      return (chunk) => {
        const [first, end] = chunkRange(chunk, blocksPerChunk, blocks);
        return kernels.searchBlocks(
          power,
          first,
          end,
          width,
          height,
          depth,
          scratch.byteOffset,
          within,
          labels,
        );
      };
    },
  };
}

const plain: Algorithm = {
  ...bySearch('locally-sorted', { create: (setting: SearchSetting): Search => new LocallySorted(setting) }),
  source: 'Heckbert, 1982',
  exact: true,
  takes: EVERYTHING,
};

export const locallySorted = withKernel(plain, planBlocks);
