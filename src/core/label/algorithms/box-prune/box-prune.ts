/**
 * Ours, for sites anywhere, in any dimension. The grid is halved again and again. Each box keeps only the sites
 * that the site nearest to its centre does not beat over the whole box; a box with one site left is filled, and a
 * small one is searched. Time goes with the cells near a boundary between sites, not with the cells.
 *
 * A box takes its first candidates from a k-d tree, and is halved until they are few. So it starts from its
 * neighbours alone, however dense or clustered the sites are.
 */
import type { Job } from '../../../runtime/job.js';
import type { Task, Thread } from '../../../runtime/task.js';
import { EVERYTHING, listBytes, type Algorithm } from '../../algorithm.js';
import { stridesOf } from '../../grid.js';
import type { Problem, Shape, SiteList } from '../../problem.js';
import { shareSiteTree, type SiteTree } from '../../search/site-tree.js';
import { TreeSearch } from '../../search/tree-search.js';
import { listSites } from '../../sites.js';
import { addToTally } from '../../tally.js';
import { plainFiller } from './fill-plain.js';
import { boxPruneSearch } from './pruned-cells.js';
import { Pruner } from './pruner.js';
import { Tile } from './tile.js';
import type { Address } from '../../../runtime/machine.js';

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
  ): void;
}

const MAX_CANDIDATES = 512;

interface Scratch {
  candidates: Int32Array;
  range: Int32Array;
  kernel: Uint8Array;
}

interface Input {
  problem: Problem;
  tree: SiteTree;
  /** Origin, spacing and stride of each axis in turn. */
  axes: Float64Array;
  scratch: Scratch[];
  labels: Int32Array;
}

/** Adds each site's image in the neighbouring period, along every periodic axis, and so does away with periods. */
function withImages(sites: SiteList, { periods, dimensions, grid }: Problem): SiteList {
  return periods.reduce((list: SiteList, period, axis): SiteList => {
    if (period === 0) return list;
    const coordinates = new Float64Array(2 * list.coordinates.length);
    const labels = new Int32Array(2 * list.labels.length);
    for (const copy of [0, 1]) {
      coordinates.set(list.coordinates, copy * list.coordinates.length);
      labels.set(list.labels, copy * list.labels.length);
    }
    // The image on the other side is further from every grid point than the site itself, by a cell at least.
    const middle = grid.origin[axis] + (period - grid.spacing[axis]) / 2;
    for (let at = axis; at < list.coordinates.length; at += dimensions) {
      coordinates[at] += coordinates[at] < middle ? period : -period;
    }
    return { coordinates, labels };
  }, sites);
}

function prepare({ problem, tree, axes, scratch, labels }: Input, thread: Thread): (chunk: number) => void {
  const { grid, dimensions, within } = problem;
  const { candidates, range, kernel } = scratch[thread.index];
  const { nodes, boxes } = tree;
  const tile = new Tile(grid);
  const search = new TreeSearch(tree, { ...problem, periods: problem.periods.map(() => 0) });
  const { shortlist } = search;
  const pruner = new Pruner(shortlist.ruler, problem.metric.family);
  const kernels = problem.metric.family === 'l2' ? thread.kernels<Kernels>() : undefined;
  const point = new Float64Array(dimensions);

  const fill = kernels
    ? (count: number): void => {
        range.set(tile.range);
        kernels.fillTile(
          dimensions,
          axes.byteOffset,
          range.byteOffset,
          tree.coordinates.byteOffset,
          tree.labels.byteOffset,
          candidates.byteOffset,
          count,
          kernel.byteOffset,
          labels.byteOffset,
        );
      }
    : plainFiller(grid, tile, pruner, shortlist, candidates, tree.labels, labels);

  /** Appends the leaves under a node that the leader does not beat. Returns the new count, or too many. */
  function gather(node: number, count: number): number {
    const box = 2 * node * dimensions;
    if (count > MAX_CANDIDATES || pruner.beats(boxes, box, box + dimensions)) return count;
    const start = nodes[2 * node];
    const next = nodes[2 * node + 1];
    if (start < 0) return gather(next + 1, gather(next, count));
    if (count + next - start <= MAX_CANDIDATES) {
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

  /** Tiles larger than this are halved without a try, since the last of that size had too many candidates. */
  let promising = Infinity;

  function labelTile(): void {
    if (!isWanted()) return;
    const cells = tile.cells();
    if (cells > promising) {
      tile.forEachHalf(labelTile, 0);
      return;
    }
    search.find(pruner.enter(tile.bounds()));
    if (cells === 1) {
      tile.forEachRow(point, (cell: number): void => void (labels[cell] = shortlist.label()));
      return;
    }
    pruner.lead(shortlist.sites[0]);
    const count = gather(0, 0);
    if (count > MAX_CANDIDATES) promising = cells - 1;
    else if (count < MAX_CANDIDATES / 3) promising = Math.max(promising, 2 * cells);
    if (count <= MAX_CANDIDATES) fill(count);
    else tile.forEachHalf(labelTile, 0);
  }

  return (chunk: number): void => {
    tile.moveToChunk(chunk);
    labelTile();
    addToTally(problem, thread, shortlist.ruler);
  };
}

const task: Task<Input> = { name: 'box-prune', prepare };

export const boxPrune: Algorithm = {
  name: 'box-prune',
  source: 'Voronette',
  exact: true,
  takes: { ...EVERYTHING, ranks: false },
  search: boxPruneSearch,
  tasks: [task],
  workingBytes: (shape: Shape): number => 4 * listBytes(shape) * 2 ** shape.periods.filter(Boolean).length,
  async run(job: Job, problem: Problem, labels: Int32Array, until: number): Promise<void> {
    const { grid, dimensions } = problem;
    const tree = await shareSiteTree(job, withImages(listSites(job, problem), problem), dimensions, 1);
    const axes = stridesOf(grid.size).flatMap((stride, axis) => [
      grid.origin[axis],
      grid.spacing[axis],
      stride,
    ]);
    const scratch = job.perThread((): Scratch => ({
      candidates: job.allocate(Int32Array, MAX_CANDIDATES),
      range: job.allocate(Int32Array, 2 * dimensions),
      kernel: job.allocate(
        Uint8Array,
        job.thread.kernels<Kernels>()?.tileScratchBytes(dimensions, MAX_CANDIDATES) ?? 0,
      ),
    }));
    const input = { problem, tree, axes: job.share(Float64Array, axes), scratch, labels };
    return job.run(task, input, new Tile(grid).chunks, { until });
  },
};
