/** Builds the k-d tree that site-tree.ts describes. */
import {
  greater,
  lesser,
  max,
  min,
  pick,
  type Doubles,
  type float,
  type int,
  type Ints,
} from '../../runtime/portable.js';

const LEAF_SITES = 12;

// What `state` holds.
export const NEXT_NODE = 0;
export const NODES_END = 1;
export const COPIES_KEPT = 2;
/** A node with no more sites than this is left a leaf for now, to be built later by any thread. */
export const PUT_OFF_SITES = 3;
export const STATE_LENGTH = 4;

/** Makes a node a leaf of the sites from `start` to `end`, with the tight box around them. */
export function makeLeaf(
  coordinates: Doubles,
  dimensions: int,
  nodes: Ints,
  boxes: Doubles,
  node: int,
  start: int,
  end: int,
): void {
  nodes[2 * node] = start;
  nodes[2 * node + 1] = end;
  for (let axis = 0; axis < dimensions; axis++) {
    let low = coordinates[start * dimensions + axis];
    let high = low;
    for (let site = start + 1; site < end; site++) {
      low = lesser(low, coordinates[site * dimensions + axis]);
      high = greater(high, coordinates[site * dimensions + axis]);
    }
    boxes[2 * node * dimensions + axis] = low;
    boxes[(2 * node + 1) * dimensions + axis] = high;
  }
}

/** Moves the sites below the wall to the front. It swaps at every site, as that is cheaper than to branch. */
function partition(
  coordinates: Doubles,
  labels: Ints,
  dimensions: int,
  start: int,
  end: int,
  axis: int,
  wall: float,
): int {
  let middle = start;
  for (let site = start; site < end; site++) {
    const from = site * dimensions;
    const to = middle * dimensions;
    const below = pick(coordinates[from + axis] < wall, 1, 0);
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

/** Of copies of one site, only those with the lowest labels can ever be an answer. Brings those to the front. */
function keepLowest(labels: Ints, start: int, end: int, count: int): int {
  const keptEnd = min(end, start + count);
  for (let kept = start; kept < keptEnd; kept++) {
    for (let site = kept + 1; site < end; site++) {
      const label = labels[site];
      labels[site] = max(label, labels[kept]);
      labels[kept] = min(label, labels[kept]);
    }
  }
  return keptEnd;
}

/**
 * Splits a leaf, and its halves in turn. Its box need only hold its sites: boxes are narrowed at each split,
 * measured when a split leaves one side empty, and made tight on the way back.
 */
export function splitNode(
  coordinates: Doubles,
  labels: Ints,
  dimensions: int,
  nodes: Ints,
  boxes: Doubles,
  state: Ints,
  node: int,
): void {
  const start = nodes[2 * node];
  const end = nodes[2 * node + 1];
  const width = 2 * dimensions;
  const box = node * width;
  if (end - start <= max(LEAF_SITES, state[PUT_OFF_SITES]) || state[NEXT_NODE] + 2 > state[NODES_END]) {
    makeLeaf(coordinates, dimensions, nodes, boxes, node, start, end);
    return;
  }

  let axis = 0;
  for (let k = 1; k < dimensions; k++) {
    if (boxes[box + dimensions + k] - boxes[box + k] > boxes[box + dimensions + axis] - boxes[box + axis])
      axis = k;
  }
  const low = boxes[box + axis];
  const high = boxes[box + dimensions + axis];
  if (low === high) {
    nodes[2 * node + 1] = keepLowest(labels, start, end, state[COPIES_KEPT]);
    return;
  }
  const wall = (low + high) * 0.5 > low ? (low + high) * 0.5 : high;
  const middle = partition(coordinates, labels, dimensions, start, end, axis, wall);
  if (middle === start || middle === end) {
    makeLeaf(coordinates, dimensions, nodes, boxes, node, start, end);
    splitNode(coordinates, labels, dimensions, nodes, boxes, state, node);
    return;
  }

  const child = state[NEXT_NODE];
  state[NEXT_NODE] += 2;
  nodes[2 * node] = -1;
  nodes[2 * node + 1] = child;
  for (let side = 0; side < 2; side++) {
    const childBox = (child + side) * width;
    for (let k = 0; k < width; k++) boxes[childBox + k] = boxes[box + k];
    boxes[childBox + (side === 0 ? dimensions : 0) + axis] = wall;
    nodes[2 * (child + side)] = side === 0 ? start : middle;
    nodes[2 * (child + side) + 1] = side === 0 ? middle : end;
    splitNode(coordinates, labels, dimensions, nodes, boxes, state, child + side);
  }
  for (let k = 0; k < dimensions; k++) {
    boxes[box + k] = lesser(boxes[child * width + k], boxes[(child + 1) * width + k]);
    boxes[box + dimensions + k] = greater(
      boxes[child * width + dimensions + k],
      boxes[(child + 1) * width + dimensions + k],
    );
  }
}
