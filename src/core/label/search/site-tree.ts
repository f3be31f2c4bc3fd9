/** A k-d tree over sites (Bentley, 1975), no deeper than a few times the logarithm of their number. */
import { PLAIN_MACHINE, type Loops } from '../../runtime/machine.js';
import type { Job } from '../../runtime/job.js';
import type { Task, Thread } from '../../runtime/task.js';
import type { SiteList } from '../problem.js';
import {
  COPIES_KEPT,
  MIN_LEAF_SITES,
  NEXT_NODE,
  NODES_END,
  PUT_OFF_SITES,
  STATE_LENGTH,
} from './site-tree.kernel.js';
import * as treeLoops from './site-tree.kernel.js';

/** Its sites are in tree order. Node 0 is the root. */
export interface SiteTree extends SiteList {
  /** Pairs: a leaf is (first site, end of its sites), an inner node is (−1, first of its two children). */
  readonly nodes: Int32Array;
  /** The tight box around each node's sites: its low corner, then its high corner. */
  readonly boxes: Float64Array;
  readonly lowestLabels: Int32Array;
}

/** Enough for any sites; random ones need half as many. */
const nodesFor = (sites: number): number => 2 * Math.ceil(sites / MIN_LEAF_SITES);

/** A large tree's top is built first, down to about this many branches, which are then shared among the threads. */
const BRANCHES = 4;
const TOP_NODES = 128;
const MIN_BRANCH_SITES = 8192;

interface Branch {
  readonly node: number;
  readonly firstNode: number;
  readonly endNode: number;
}

interface Growth {
  readonly tree: SiteTree;
  readonly dimensions: number;
  readonly order: number;
}

function plant(
  loops: Loops,
  { coordinates, labels, nodes, boxes, lowestLabels }: SiteTree,
  dimensions: number,
): void {
  loops(treeLoops).makeLeaf(coordinates, labels, dimensions, nodes, boxes, lowestLabels, 0, 0, labels.length);
}

/** Returns the number of the first node that it left unused. */
function grow(
  loops: Loops,
  { tree, dimensions, order }: Growth,
  branch: Branch,
  putOffSites: number,
  state: Int32Array,
): number {
  state[NEXT_NODE] = branch.firstNode;
  state[NODES_END] = branch.endNode;
  state[COPIES_KEPT] = order;
  state[PUT_OFF_SITES] = putOffSites;
  const { coordinates, labels, nodes, boxes, lowestLabels } = tree;
  const patience = 2 * Math.ceil(Math.log2(labels.length));
  loops(treeLoops).splitNode(
    coordinates,
    labels,
    dimensions,
    nodes,
    boxes,
    lowestLabels,
    state,
    branch.node,
    patience,
    1,
  );
  return state[NEXT_NODE];
}

export const branchTask: Task<Growth & { branches: Branch[]; states: Int32Array[] }> = {
  name: 'site-tree',
  prepare:
    (input, { loops, index }: Thread) =>
    (chunk: number): void =>
      void grow(loops, input, input.branches[chunk], 0, input.states[index]),
};

/** A job that labels slab after slab from the same sites builds their tree once. */
const built = new WeakMap<SiteList, Growth>();

/** A tree that every thread sees, over a copy of `sites`. Of coinciding sites it may keep just the first `order`. */
export async function shareSiteTree(
  job: Job,
  sites: SiteList,
  dimensions: number,
  order: number,
): Promise<SiteTree> {
  const known = built.get(sites);
  if (known && known.order >= order) return known.tree;
  const count = sites.labels.length;
  const capacity = 2 * TOP_NODES + nodesFor(count);
  const tree = {
    coordinates: job.share(Float64Array, sites.coordinates),
    labels: job.share(Int32Array, sites.labels),
    nodes: job.allocate(Int32Array, 2 * capacity),
    boxes: job.allocate(Float64Array, 2 * dimensions * capacity),
    lowestLabels: job.allocate(Int32Array, capacity),
  };
  const { loops } = job.thread;
  const growth = { tree, dimensions, order };
  const states = job.perThread(() => job.allocate(Int32Array, STATE_LENGTH));
  plant(loops, tree, dimensions);
  const putOffSites = Math.max(MIN_BRANCH_SITES, Math.ceil((1.2 * count) / BRANCHES));
  const topEnd = grow(loops, growth, { node: 0, firstNode: 1, endNode: TOP_NODES }, putOffSites, states[0]);

  const branches: Branch[] = [];
  for (let node = 0; node < topEnd; node++) {
    if (tree.nodes[2 * node] < 0) continue;
    const firstNode = branches.at(-1)?.endNode ?? topEnd;
    branches.push({
      node,
      firstNode,
      endNode: firstNode + nodesFor(tree.nodes[2 * node + 1] - tree.nodes[2 * node]),
    });
  }
  await job.run(branchTask, { ...growth, branches, states }, branches.length);
  built.set(sites, growth);
  return tree;
}

/** The same for a few sites, on this thread and outside the arena. */
export function buildSiteTree(sites: SiteList, dimensions: number, order: number): SiteTree {
  const endNode = 1 + nodesFor(sites.labels.length);
  const tree = {
    coordinates: sites.coordinates.slice(),
    labels: sites.labels.slice(),
    nodes: new Int32Array(2 * endNode),
    boxes: new Float64Array(2 * dimensions * endNode),
    lowestLabels: new Int32Array(endNode),
  };
  const { loops } = PLAIN_MACHINE;
  plant(loops, tree, dimensions);
  grow(
    loops,
    { tree, dimensions, order },
    { node: 0, firstNode: 1, endNode },
    0,
    new Int32Array(STATE_LENGTH),
  );
  return tree;
}
