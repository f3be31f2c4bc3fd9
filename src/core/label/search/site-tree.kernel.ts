/** Builds the k-d tree that site-tree.ts describes. */
import {
  greater,
  lesser,
  max,
  min,
  multiply,
  type Doubles,
  type float,
  type int,
  type Ints,
} from '../../runtime/portable.js';
import { justAbove, partition } from './site-tree.twin.js';

const LEAF_SITES = 20;
/** No split leaves fewer, which bounds the number of nodes. */
export const MIN_LEAF_SITES: int = 4;
/** Two rounds of patience, of at most 62 levels each, and 31 levels of halving. */
export const MAX_DEPTH: int = 160;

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
  labels: Ints,
  dimensions: int,
  nodes: Ints,
  boxes: Doubles,
  lowestLabels: Ints,
  node: int,
  start: int,
  end: int,
): void {
  nodes[2 * node] = start;
  nodes[2 * node + 1] = end;
  let lowest = labels[start];
  for (let site = start + 1; site < end; site++) lowest = min(lowest, labels[site]);
  lowestLabels[node] = lowest;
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

/** Leaves no site before `middle` above any from there on (Hoare's selection), and returns the wall between them. */
function partAt(
  coordinates: Doubles,
  labels: Ints,
  dimensions: int,
  start: int,
  end: int,
  axis: int,
  middle: int,
): float {
  let pivot: float = 0;
  for (let chance = end; start <= middle;) {
    chance = multiply(chance, 747796405) ^ 0x2c9277b5;
    pivot = coordinates[(start + ((chance >>> 1) % (end - start))) * dimensions + axis];
    const below = partition(coordinates, labels, dimensions, start, end, axis, pivot);
    if (middle < below) end = below;
    else start = partition(coordinates, labels, dimensions, below, end, axis, justAbove(pivot));
  }
  return pivot;
}

/**
 * Splits a leaf, and its halves in turn. Its box need only hold its sites: boxes are narrowed at each split,
 * measured when a split leaves one side nearly empty, and made tight on the way back.
 *
 * The middle of the longest side parts clusters best, but may cut off only a few sites. So it is used for `patience`
 * levels, and below those the sites are halved by count. That bounds the depth, whatever the sites.
 */
export function splitNode(
  coordinates: Doubles,
  labels: Ints,
  dimensions: int,
  nodes: Ints,
  boxes: Doubles,
  lowestLabels: Ints,
  state: Ints,
  node: int,
  patience: int,
  isTight: int,
): void {
  const start = nodes[2 * node];
  const end = nodes[2 * node + 1];
  const width = 2 * dimensions;
  const box = node * width;
  if (end - start <= max(LEAF_SITES, state[PUT_OFF_SITES]) || state[NEXT_NODE] + 2 > state[NODES_END]) {
    makeLeaf(coordinates, labels, dimensions, nodes, boxes, lowestLabels, node, start, end);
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
    lowestLabels[node] = labels[start];
    return;
  }
  let wall = (low + high) * 0.5;
  let middle = patience > 0 ? partition(coordinates, labels, dimensions, start, end, axis, wall) : start;
  if (min(middle - start, end - middle) < MIN_LEAF_SITES) {
    if (isTight === 0) {
      makeLeaf(coordinates, labels, dimensions, nodes, boxes, lowestLabels, node, start, end);
      splitNode(coordinates, labels, dimensions, nodes, boxes, lowestLabels, state, node, patience, 1);
      return;
    }
    // A few stragglers take their nearest fellows along, so that no half of a cluster is left in their wide box.
    if (patience <= 0) middle = start + ((end - start) >> 1);
    else middle = min(max(middle, start + MIN_LEAF_SITES), end - MIN_LEAF_SITES);
    wall = partAt(coordinates, labels, dimensions, start, end, axis, middle);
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
    splitNode(
      coordinates,
      labels,
      dimensions,
      nodes,
      boxes,
      lowestLabels,
      state,
      child + side,
      patience - 1,
      0,
    );
  }
  lowestLabels[node] = min(lowestLabels[child], lowestLabels[child + 1]);
  for (let k = 0; k < dimensions; k++) {
    boxes[box + k] = lesser(boxes[child * width + k], boxes[(child + 1) * width + k]);
    boxes[box + dimensions + k] = greater(
      boxes[child * width + dimensions + k],
      boxes[(child + 1) * width + dimensions + k],
    );
  }
}
