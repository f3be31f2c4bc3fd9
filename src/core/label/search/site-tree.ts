/** A k-d tree over sites (Bentley, 1975), split at the middle of each box's longest side. */
import type { Job } from '../../parallel/job.js';
import type { SiteList } from '../problem.js';

/** Its sites are in tree order. Node 0 is the root. */
export interface SiteTree extends SiteList {
  /** Pairs: a leaf is (first site, end of its sites), an inner node is (−1, first of its two children). */
  readonly nodes: Int32Array;
  /** The tight box around each node's sites: its low corner, then its high corner. */
  readonly boxes: Float64Array;
}

const LEAF_SITES = 12;

class TreeBuilder {
  nodes = new Int32Array(64);
  boxes: Float64Array;
  count = 1;
  /** A box that holds the sites being split. It is narrowed at each split, and measured only when one fails. */
  private readonly loose: Float64Array;

  constructor(
    private readonly sites: SiteList,
    private readonly dimensions: number,
    private readonly copiesKept: number,
  ) {
    this.boxes = new Float64Array(this.nodes.length * dimensions);
    this.loose = new Float64Array(2 * dimensions);
    this.measure(0, sites.labels.length, this.loose, 0);
  }

  build(node: number, start: number, end: number): void {
    const { loose, dimensions } = this;
    if (end - start <= LEAF_SITES) {
      this.makeLeaf(node, start, end);
      return;
    }
    let axis = 0;
    for (let other = 1; other < dimensions; other++) {
      if (loose[dimensions + other] - loose[other] > loose[dimensions + axis] - loose[axis]) axis = other;
    }
    const low = loose[axis];
    const high = loose[dimensions + axis];
    if (low === high) {
      // Copies of one site: only those with the lowest labels can ever be an answer.
      this.sites.labels.subarray(start, end).sort();
      this.makeLeaf(node, start, Math.min(end, start + this.copiesKept));
      return;
    }
    const wall = (low + high) / 2 > low ? (low + high) / 2 : high;
    const middle = this.partition(start, end, axis, wall);
    if (middle === start || middle === end) {
      const before = loose.slice();
      this.measure(start, end, loose, 0);
      this.build(node, start, end);
      loose.set(before);
      return;
    }

    const child = this.addChildren(node);
    loose[dimensions + axis] = wall;
    this.build(child, start, middle);
    loose[dimensions + axis] = high;
    loose[axis] = wall;
    this.build(child + 1, middle, end);
    loose[axis] = low;
    this.encloseChildren(node, child);
  }

  /** Moves the sites below the wall to the front. It swaps at every site, as that is cheaper than to branch. */
  private partition(start: number, end: number, axis: number, wall: number): number {
    const { dimensions } = this;
    const { coordinates, labels } = this.sites;
    let middle = start;
    for (let site = start; site < end; site++) {
      const from = site * dimensions;
      const to = middle * dimensions;
      const below = +(coordinates[from + axis] < wall);
      for (let k = 0; k < dimensions; k++) {
        const coordinate = coordinates[from + k];
        coordinates[from + k] = coordinates[to + k];
        coordinates[to + k] = coordinate;
      }
      const label = labels[site];
      labels[site] = labels[middle];
      labels[middle] = label;
      middle += below;
    }
    return middle;
  }

  private measure(start: number, end: number, boxes: Float64Array, at: number): void {
    const { dimensions } = this;
    const { coordinates } = this.sites;
    for (let axis = 0; axis < dimensions; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let site = start; site < end; site++) {
        const coordinate = coordinates[site * dimensions + axis];
        if (coordinate < low) low = coordinate;
        if (coordinate > high) high = coordinate;
      }
      boxes[at + axis] = low;
      boxes[at + dimensions + axis] = high;
    }
  }

  private makeLeaf(node: number, start: number, end: number): void {
    this.nodes[2 * node] = start;
    this.nodes[2 * node + 1] = end;
    this.measure(start, end, this.boxes, 2 * node * this.dimensions);
  }

  private addChildren(node: number): number {
    if (2 * (this.count + 2) > this.nodes.length) {
      const { nodes, boxes } = this;
      (this.nodes = new Int32Array(2 * nodes.length)).set(nodes);
      (this.boxes = new Float64Array(2 * boxes.length)).set(boxes);
    }
    this.nodes[2 * node] = -1;
    this.nodes[2 * node + 1] = this.count;
    this.count += 2;
    return this.count - 2;
  }

  private encloseChildren(node: number, child: number): void {
    const { boxes, dimensions } = this;
    const width = 2 * dimensions;
    for (let k = 0; k < width; k++) {
      const first = boxes[child * width + k];
      const second = boxes[(child + 1) * width + k];
      boxes[node * width + k] = k < dimensions ? Math.min(first, second) : Math.max(first, second);
    }
  }
}

/** Reorders `sites` in place. Of coinciding sites it may keep just the first `order`. */
export function buildSiteTree(sites: SiteList, dimensions: number, order: number): SiteTree {
  const builder = new TreeBuilder(sites, dimensions, order);
  builder.build(0, 0, sites.labels.length);
  return {
    coordinates: sites.coordinates,
    labels: sites.labels,
    nodes: builder.nodes.subarray(0, 2 * builder.count),
    boxes: builder.boxes.subarray(0, 2 * dimensions * builder.count),
  };
}

/** A tree that every thread sees, over a copy of `sites`. */
export function shareSiteTree(job: Job, sites: SiteList, dimensions: number, order: number): SiteTree {
  const copy = {
    coordinates: job.share(Float64Array, sites.coordinates),
    labels: job.share(Int32Array, sites.labels),
  };
  const { nodes, boxes } = buildSiteTree(copy, dimensions, order);
  return { ...copy, nodes: job.share(Int32Array, nodes), boxes: job.share(Float64Array, boxes) };
}
