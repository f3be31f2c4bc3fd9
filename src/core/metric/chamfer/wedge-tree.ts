/**
 * Finds the wedge of a rational ball that a vector lies in, at a cost logarithmic in the number of facets: the
 * ray shooting of Coeurjolly and Sivignon's Lemma 3, by a k-d tree over directions.
 *
 * A direction is its largest axis and its other gaps as fractions of that one. Each node is a box of such
 * fractions, and each leaf lists the facets that no single other facet beats over the whole box. In 2D this is a
 * binary search on the slope.
 */

export interface WedgeTree {
  readonly dimensions: number;
  /** The facets' normals, one after another. */
  readonly normals: Float64Array;
  /** Pairs: an inner node is (axis, first of its two children), a leaf is (−count, start in `facets`). */
  readonly nodes: Int32Array;
  readonly splits: Float64Array;
  readonly facets: Int32Array;
}

const LEAF_FACETS = 2;

function contenders(normals: number[][], facets: number[], low: number[], high: number[]): number[] {
  const beats = (winner: number[], loser: number[]): boolean =>
    winner.reduce(
      (lead, value, axis) => lead + (value - loser[axis]) * (value > loser[axis] ? low : high)[axis],
      0,
    ) >= 0;
  return facets.filter(
    (facet) => !facets.some((other) => other !== facet && beats(normals[other], normals[facet])),
  );
}

export function buildWedgeTree(normals: number[][], dimensions: number): WedgeTree {
  // Where many facets meet in a point no box ever holds few of them, so the depth needs a limit.
  const maxDepth = Math.min(16, Math.ceil(Math.log2(normals.length)) + 4);
  const nodes = new Array<number>(2 * dimensions).fill(0);
  const splits = new Array<number>(dimensions).fill(0);
  const leafFacets: number[] = [];

  function build(node: number, inherited: number[], low: number[], high: number[], depth: number): void {
    const facets = contenders(normals, inherited, low, high);
    if (facets.length <= LEAF_FACETS || depth === maxDepth) {
      nodes[2 * node] = -facets.length;
      nodes[2 * node + 1] = leafFacets.push(...facets) - facets.length;
      return;
    }
    const widths = high.map((value, axis) => value - low[axis]);
    const axis = widths.indexOf(Math.max(...widths));
    const child = splits.length;
    splits[node] = (low[axis] + high[axis]) / 2;
    nodes[2 * node] = axis;
    nodes[2 * node + 1] = child;
    splits.push(0, 0);
    nodes.push(0, 0, 0, 0);
    build(child, facets, low, high.with(axis, splits[node]), depth + 1);
    build(child + 1, facets, low.with(axis, splits[node]), high, depth + 1);
  }

  for (let major = 0; major < dimensions; major++) {
    const low = new Array<number>(dimensions).fill(0).with(major, 1);
    build(major, [...normals.keys()], low, new Array<number>(dimensions).fill(1), 0);
  }
  return {
    dimensions,
    normals: Float64Array.from(normals.flat()),
    nodes: Int32Array.from(nodes),
    splits: Float64Array.from(splits),
    facets: Int32Array.from(leafFacets),
  };
}

/** Measures vectors, and remembers the wedge of the last one. */
export class WedgeFinder {
  facet = 0;

  constructor(private readonly tree: WedgeTree) {}

  length(gaps: Float64Array): number {
    const { dimensions, normals, nodes, splits, facets } = this.tree;
    let node = 0;
    for (let axis = 1; axis < dimensions; axis++) if (gaps[axis] > gaps[node]) node = axis;
    const major = gaps[node];
    while (nodes[2 * node] >= 0)
      node = nodes[2 * node + 1] + Number(gaps[nodes[2 * node]] > splits[node] * major);

    let longest = -1;
    for (let at = nodes[2 * node + 1], end = at - nodes[2 * node]; at < end; at++) {
      const normal = facets[at] * dimensions;
      let length = 0;
      for (let axis = 0; axis < dimensions; axis++) length += normals[normal + axis] * gaps[axis];
      if (length > longest) {
        longest = length;
        this.facet = facets[at];
      }
    }
    return longest;
  }
}
