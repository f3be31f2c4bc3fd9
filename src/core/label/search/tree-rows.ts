/** Labels rows of cells from the site tree, with the kernel where there is one for the metric. */
import type { Job } from '../../runtime/job.js';
import type { Address } from '../../runtime/machine.js';
import type { Thread } from '../../runtime/task.js';
import { kernelMetric } from '../gauge.js';
import { locateCell, positionOf } from '../grid.js';
import type { Problem } from '../problem.js';
import type { SiteTree } from './site-tree.js';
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
    pointAndPeriods: Address,
    periodic: number,
    metric: number,
    order: number,
    furthest: number,
    scratch: Address,
  ): void;
  searchRow(
    origin: number,
    spacing: number,
    from: number,
    to: number,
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

export interface RowSearch {
  /** Labels `count` cells along x from the cell `first`, and returns how many distances that took. */
  label(first: number, count: number, within: Uint8Array | undefined): number;
  /** The place in the tree of the last cell's best site. */
  lastSite(): number;
  readonly inKernel: boolean;
}

export function shareSearch(job: Job, tree: SiteTree, { dimensions, order }: Problem): SharedSearch {
  const bytes = job.thread.kernels<Kernels>()?.treeScratchBytes(tree.labels.length, order) ?? 0;
  const scratch = job.perThread(() => ({
    point: job.allocate(Float64Array, 2 * dimensions),
    kernel: job.allocate(Uint8Array, bytes),
  }));
  return { tree, scratch };
}

export function rowSearch(
  { tree, scratch }: SharedSearch,
  problem: Problem,
  labels: Int32Array,
  thread: Thread,
): RowSearch {
  const { grid, dimensions, periods, order } = problem;
  const { point, kernel } = scratch[thread.index];
  const metric = kernelMetric(problem.metric);
  const kernels = thread.kernels<Kernels>();
  if (kernels && metric !== undefined) {
    point.set(periods, dimensions);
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
      kernel.byteOffset,
    );
    const label: RowSearch['label'] = (first, count, within) => {
      const x = first % grid.size[0];
      locateCell(grid, first, point);
      return kernels.searchRow(
        grid.origin[0],
        grid.spacing[0],
        x,
        x + count,
        labels.byteOffset + 4 * order * first,
        within ? within.byteOffset + first : 0,
      );
    };
    return { label, lastSite: kernels.lastSite, inKernel: true };
  }

  const search = new TreeSearch(tree, problem);
  const { shortlist } = search;
  const label: RowSearch['label'] = (first, count, within) => {
    shortlist.ruler.evaluations = 0;
    locateCell(grid, first, point);
    for (let cell = first, x = first % grid.size[0]; cell < first + count; cell++, x++) {
      if (within && !within[cell]) continue;
      point[0] = positionOf(grid, 0, x);
      search.find(point);
      for (let rank = 0; rank < order; rank++) labels[cell * order + rank] = shortlist.label(rank);
    }
    return shortlist.ruler.evaluations;
  };
  return { label, lastSite: (): number => shortlist.sites[0], inKernel: false };
}
