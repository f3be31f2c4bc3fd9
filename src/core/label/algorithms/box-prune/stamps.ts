/** The way to stamp.simd.ts. It is only a short cut: without SIMD, pruning and the tree give the same labels. */
import type { Job } from '../../../runtime/job.js';
import type { Address } from '../../../runtime/machine.js';
import type { Thread } from '../../../runtime/task.js';
import { kernelMetric } from '../../gauge.js';
import type { Problem } from '../../problem.js';
import type { SiteTree } from '../../search/site-tree.js';
import type { Tile } from '../../search/tile.js';

interface Kernels {
  stampScratchBytes(width: number, height: number, depth: number): number;
  openStamps(
    sites: Address,
    labels: Address,
    nodes: Address,
    boxes: Address,
    dimensions: number,
    metric: number,
  ): void;
  stampTile(geometry: Address, range: Address, scratch: Address, labels: Address, left: Address): number;
}

export interface StampRoom {
  readonly metric: number;
  readonly range: Int32Array;
  readonly kernel: Uint8Array;
  readonly left: Int32Array;
}

/** One thread's memory, for tiles no larger than this one. Undefined where the kernel does not apply. */
export function stampRoom(job: Job, problem: Problem, tile: Tile): StampRoom | undefined {
  const kernels = job.thread.kernels<Kernels>();
  const { dimensions } = problem;
  const metric = kernelMetric(problem.metric);
  if (!kernels || metric === undefined || dimensions < 2 || dimensions > 3) return undefined;
  const bytes = kernels.stampScratchBytes(tile.side(0), tile.side(1), dimensions > 2 ? tile.side(2) : 1);
  return {
    metric,
    range: job.allocate(Int32Array, 2 * dimensions),
    kernel: job.allocate(Uint8Array, bytes),
    left: job.allocate(Int32Array, tile.cells() >> 3),
  };
}

interface Target {
  readonly tree: SiteTree;
  /** Origin, spacing and stride of each axis in turn. */
  readonly axes: Float64Array;
  readonly labels: Int32Array;
}

/** Labels most of a tile and returns the cells that are left, or undefined if the tile does not suit. */
export function stampTile(
  tile: Tile,
  { tree, axes, labels }: Target,
  { metric, range, kernel, left }: StampRoom,
  thread: Thread,
): Int32Array | undefined {
  const kernels = thread.kernels<Kernels>() as Kernels;
  range.set(tile.range);
  kernels.openStamps(
    tree.coordinates.byteOffset,
    tree.labels.byteOffset,
    tree.nodes.byteOffset,
    tree.boxes.byteOffset,
    tile.dimensions,
    metric,
  );
  const count = kernels.stampTile(
    axes.byteOffset,
    range.byteOffset,
    kernel.byteOffset,
    labels.byteOffset,
    left.byteOffset,
  );
  return count < 0 ? undefined : left.subarray(0, count);
}
