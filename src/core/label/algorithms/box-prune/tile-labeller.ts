/** Labels one tile after another, by pruning where that pays and by the tree where it does not. */
import type { Job } from '../../../runtime/job.js';
import type { Address } from '../../../runtime/machine.js';
import type { Thread } from '../../../runtime/task.js';
import { kernelMetric } from '../../gauge.js';
import { meanGap, stridesOf } from '../../grid.js';
import type { Problem } from '../../problem.js';
import { Shortlist } from '../../search/shortlist.js';
import type { SiteTree } from '../../search/site-tree.js';
import { shareSearch, tileSearch, type SharedSearch } from '../../search/tile-search.js';
import { plainFiller, type Filler } from './fill-plain.js';
import { Pruner } from './pruner.js';
import { stampRoom, stampTile, type StampRoom } from './stamps.js';
import { Tile } from '../../search/tile.js';

/** The exports of fill.simd.ts. */
interface Kernels {
  tileScratchBytes(dimensions: number, maxCandidates: number): number;
  fillTile(
    dimensions: number,
    geometry: Address,
    range: Address,
    sites: Address,
    labelsOfSites: Address,
    list: Address,
    count: number,
    scratch: Address,
    labels: Address,
    budget: number,
  ): number;
}

/** Where the tree finds a site quickly, a tile is halved until it has no more candidates than this. */
const FEW_CANDIDATES = 512;
/** Beyond 3D a cell has far more neighbours, and the tree's packets of cells share little of their work. */
const FEW_CANDIDATES_BEYOND_3D = 4096;
/** Where the tree is slow, as inside a ring of sites, it may have this many for each site that one search measures. */
const CANDIDATES_PER_MEASURE = 16;
/** The kernel numbers them in 16 bits. */
const MAX_CANDIDATES = 65_535;
/** A tile this small is not halved, but searched cell by cell. */
const SMALLEST_TILE = 256;
/** A search's way down the tree costs about as much as to measure this many sites. */
const DESCENT = 48;
/** How many sites the tree's kernel measures while pruning weighs one, in its own kernel and outside it. */
const TREE_LEAD = { inKernel: 5, plain: 25 };
/** When pruning has lost a tile to the tree, the tree gets this many times its cells before the next try. */
const REST = 6;
/** With fewer cells than this between sites, pruning outside the kernel loses to the tree's kernel. */
const MIN_PLAIN_GAP = 24;

/** The most cells that are pruned at once outside the kernel. A cell can be slow there, and a chunk cannot be cancelled. */
const PLAIN_TILE = 2 ** 12;

export const tileOf = ({ grid, metric }: Problem): Tile =>
  new Tile(
    grid,
    metric.family === 'l2' ? 2 ** 16 : kernelMetric(metric) === undefined ? PLAIN_TILE : 2 ** 14,
  );

/** What the threads share. The problem has no periodic axes. */
export interface Pruning {
  problem: Problem;
  search: SharedSearch;
  /** Origin, spacing and stride of each axis in turn. */
  axes: Float64Array;
  scratch: { candidates: Int32Array; range: Int32Array; kernel: Uint8Array; stamps?: StampRoom }[];
  labels: Int32Array;
}

export function sharePruning(job: Job, problem: Problem, tree: SiteTree, labels: Int32Array): Pruning {
  const { grid, dimensions } = problem;
  const room = Math.min(MAX_CANDIDATES, tree.labels.length);
  const axes = stridesOf(grid.size).flatMap((stride, axis) => [
    grid.origin[axis],
    grid.spacing[axis],
    stride,
  ]);
  const scratch = job.perThread(() => ({
    candidates: job.allocate(Int32Array, room),
    range: job.allocate(Int32Array, 2 * dimensions),
    kernel: job.allocate(Uint8Array, job.thread.kernels<Kernels>()?.tileScratchBytes(dimensions, room) ?? 0),
    stamps: stampRoom(job, problem, tileOf(problem)),
  }));
  return {
    problem,
    search: shareSearch(job, tree, problem),
    axes: job.share(Float64Array, axes),
    scratch,
    labels,
  };
}

function kernelFiller(
  kernels: Kernels,
  { problem, search: { tree }, axes, scratch, labels }: Pruning,
  tile: Tile,
  thread: Thread,
): Filler {
  const { candidates, range, kernel } = scratch[thread.index];
  return (count: number, budget: number): boolean => {
    range.set(tile.range);
    return Boolean(
      kernels.fillTile(
        problem.dimensions,
        axes.byteOffset,
        range.byteOffset,
        tree.coordinates.byteOffset,
        tree.labels.byteOffset,
        candidates.byteOffset,
        count,
        kernel.byteOffset,
        labels.byteOffset,
        budget,
      ),
    );
  };
}

/** `spend` is told the distances measured outside the pruning kernel, and says whether to go on. */
export function tileLabeller(
  pruning: Pruning,
  thread: Thread,
  spend: (evaluations: number) => boolean,
): (chunk: number) => void {
  const { problem, search, scratch, labels } = pruning;
  const { grid, dimensions, within } = problem;
  const { candidates, stamps } = scratch[thread.index];
  const { nodes, boxes } = search.tree;
  const tile = tileOf(problem);
  const shortlist = new Shortlist(search.tree, problem);
  const { ruler } = shortlist;
  const pruner = new Pruner(ruler, problem.metric);
  const tree = tileSearch(search, problem, labels, thread);
  const kernels = problem.metric.family === 'l2' ? thread.kernels<Kernels>() : undefined;
  const fill = kernels
    ? kernelFiller(kernels, pruning, tile, thread)
    : plainFiller(grid, tile, pruner, shortlist, candidates, search.tree.labels, labels);
  const isBeyond3D = kernels && dimensions > 3;
  const few = isBeyond3D ? FEW_CANDIDATES_BEYOND_3D : FEW_CANDIDATES;
  const treeLead = !tree.inKernel || isBeyond3D ? 1 : kernels ? TREE_LEAD.inKernel : TREE_LEAD.plain;
  const point = new Float64Array(dimensions);
  const largest = problem.metric.family === 'l2' ? Infinity : PLAIN_TILE;
  const isHopeless = tree.inKernel && !kernels && meanGap(grid, problem.siteCount) < MIN_PLAIN_GAP;
  const target = { tree: search.tree, axes: pruning.axes, labels };
  let limit = 0;
  /** Tiles larger than this are halved without a try, since the last of that size had too many candidates. */
  let promising = Infinity;
  /** How many cells are still to go straight to the tree. */
  let resting = 0;

  /** Appends the leaves under a node that the leader does not beat. Returns the new count, or more than `limit`. */
  function gather(node: number, count: number): number {
    const box = 2 * node * dimensions;
    if (count > limit || pruner.beats(boxes, box, box + dimensions)) return count;
    const start = nodes[2 * node];
    const next = nodes[2 * node + 1];
    if (start < 0) return gather(next + 1, gather(next, count));
    if (count + next - start <= limit) {
      for (let site = start; site < next; site++) candidates[count + site - start] = site;
    }
    return count + next - start;
  }

  function isWanted(): boolean {
    if (!within) return true;
    let wanted = false;
    tile.forEachRow(point, (first: number): void => {
      for (let cell = first, end = first + tile.side(0); cell < end && !wanted; cell++)
        wanted = within[cell] !== 0;
    });
    return wanted;
  }

  /** Pruning may spend what the tree would, to judge by one cell. */
  function tryPruning(cells: number): 'done' | 'too many' | 'too slow' {
    const measured = tree.probe(tile.middleCell());
    ruler.evaluations += measured;
    pruner.enter(tile.bounds());
    pruner.lead(tree.lastSite());
    limit = Math.min(MAX_CANDIDATES, Math.max(few, CANDIDATES_PER_MEASURE * measured));
    const count = gather(0, 0);
    if (count > limit) promising = cells - 1;
    else if (count < limit / 3) promising = Math.min(largest, Math.max(promising, 2 * cells));
    if (count > limit) return 'too many';
    return fill(count, (cells * (DESCENT + measured)) / treeLead) ? 'done' : 'too slow';
  }

  function labelTile(): void {
    if (!spend(ruler.evaluations)) return;
    ruler.evaluations = 0;
    if (!isWanted()) return;
    const cells = tile.cells();
    if (cells <= resting) resting -= cells;
    else {
      const outcome = cells <= Math.max(promising, SMALLEST_TILE) ? tryPruning(cells) : 'too many';
      if (outcome === 'done') return;
      if (outcome === 'too many' && cells > SMALLEST_TILE) {
        tile.forEachHalf(labelTile, 0);
        return;
      }
      resting = REST * cells;
    }
    ruler.evaluations += tree.label(tile);
  }

  return (chunk: number): void => {
    promising = largest;
    resting = isHopeless ? Infinity : 0;
    tile.moveToChunk(chunk);
    const left = stamps && isWanted() ? stampTile(tile, target, stamps, thread) : undefined;
    if (left) for (const cell of left) tree.probe(cell);
    else labelTile();
    spend(ruler.evaluations);
    ruler.evaluations = 0;
  };
}
