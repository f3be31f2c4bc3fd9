/** Labels tiles from the site tree, with the kernel where there is one for the metric. */
import { ROUNDING } from '../../metric/metric.js';
import type { Job } from '../../runtime/job.js';
import type { Address } from '../../runtime/machine.js';
import type { Thread } from '../../runtime/task.js';
import { kernelMetric } from '../gauge.js';
import { locateCell, positionOf } from '../grid.js';
import type { Problem } from '../problem.js';
import type { SiteTree } from './site-tree.js';
import type { Tile } from './tile.js';
import { TreeSearch } from './tree-search.js';

/** The exports of tree-search.simd.ts. */
interface Kernels {
  treeScratchBytes(sites: number, order: number): number;
  openTree(
    sites: Address,
    labels: Address,
    nodes: Address,
    boxes: Address,
    lowestLabels: Address,
    count: number,
    dimensions: number,
    geometry: Address,
    periodic: number,
    metric: number,
    order: number,
    furthest: number,
    greatestScore: number,
    scratch: Address,
  ): void;
  searchPlane(
    x: number,
    y: number,
    width: number,
    height: number,
    stride: number,
    labels: Address,
    within: Address,
  ): number;
  lastSite(): number;
}

/** A tree, and each thread's memory for searching it. */
export interface SharedSearch {
  readonly tree: SiteTree;
  readonly scratch: { point: Float64Array; kernel: Uint8Array }[];
}

/** Both ways to label return how many sites they measured. The kernel measures each for several cells at once. */
export interface TileSearch {
  label(tile: Tile): number;
  /** Labels one cell, whether or not it is in the subset. */
  probe(cell: number): number;
  /** The place in the tree of the last probe's best site. */
  lastSite(): number;
  readonly inKernel: boolean;
}

export function shareSearch(job: Job, tree: SiteTree, { dimensions, order }: Problem): SharedSearch {
  const bytes = job.thread.kernels<Kernels>()?.treeScratchBytes(tree.labels.length, order) ?? 0;
  const scratch = job.perThread(() => ({
    point: job.allocate(Float64Array, 4 * dimensions),
    kernel: job.allocate(Uint8Array, bytes),
  }));
  return { tree, scratch };
}

/** The kernel may give any labels in place of those of sites that are further than `reach`. */
export function tileSearch(
  { tree, scratch }: SharedSearch,
  problem: Problem,
  labels: Int32Array,
  thread: Thread,
  reach: number = Infinity,
): TileSearch {
  const { grid, dimensions, periods, order, within } = problem;
  const { point, kernel } = scratch[thread.index];
  const metric = kernelMetric(problem.metric);
  const kernels = thread.kernels<Kernels>();
  if (kernels && metric !== undefined) {
    point.set([...periods, ...grid.origin, ...grid.spacing], dimensions);
    kernels.openTree(
      tree.coordinates.byteOffset,
      tree.labels.byteOffset,
      tree.nodes.byteOffset,
      tree.boxes.byteOffset,
      tree.lowestLabels.byteOffset,
      tree.labels.length,
      dimensions,
      point.byteOffset,
      Number(periods.some(Boolean)),
      metric,
      order,
      Number(problem.furthest),
      problem.furthest ? Infinity : (reach * (1 + ROUNDING)) ** (problem.metric.family === 'l2' ? 2 : 1),
      kernel.byteOffset,
    );
    const [stride, side = 1] = grid.size;
    const searchPlane = (first: number, width: number, height: number, subset?: Uint8Array): number =>
      kernels.searchPlane(
        first % stride,
        Math.floor(first / stride) % side,
        width,
        height,
        stride,
        labels.byteOffset + 4 * order * first,
        subset ? subset.byteOffset + first : 0,
      );
    return {
      label(tile: Tile): number {
        let measured = 0;
        tile.forEachPlane(
          point,
          (first) =>
            (measured += searchPlane(first, tile.side(0), dimensions > 1 ? tile.side(1) : 1, within)),
        );
        return measured;
      },
      probe(cell: number): number {
        locateCell(grid, cell, point);
        return searchPlane(cell, 1, 1);
      },
      lastSite: kernels.lastSite,
      inKernel: true,
    };
  }

  const search = new TreeSearch(tree, problem);
  const { shortlist } = search;
  function labelCell(cell: number): number {
    shortlist.ruler.evaluations = 0;
    search.findNext(point);
    for (let rank = 0; rank < order; rank++) labels[cell * order + rank] = shortlist.label(rank);
    return shortlist.ruler.evaluations;
  }
  return {
    label(tile: Tile): number {
      let measured = 0;
      // The work must not depend on what this thread did before.
      shortlist.begin(point);
      tile.forEachRow(point, (first: number): void => {
        for (let x = 0; x < tile.side(0); x++) {
          point[0] = positionOf(grid, 0, tile.range[0] + x);
          if (!within || within[first + x]) measured += labelCell(first + x);
        }
      });
      return measured;
    },
    probe(cell: number): number {
      locateCell(grid, cell, point);
      shortlist.begin(point);
      return labelCell(cell);
    },
    lastSite: (): number => shortlist.sites[0],
    inKernel: false,
  };
}
