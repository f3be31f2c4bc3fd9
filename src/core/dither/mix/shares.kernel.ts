/** From a pixel's colour to the four entries that it is to be mixed from, and their shares. */
import {
  max,
  min,
  multiply,
  toFloat,
  quotient,
  wholeToInt,
  type Doubles,
  type float,
  type int,
  type Ints,
  type Singles,
} from '../../runtime/portable.js';
import {
  loadQuad,
  loadSplat,
  minus,
  most,
  plus,
  splat,
  storeQuad,
  tagged,
  tagOfLeast,
  times,
  type Quad,
} from '../../runtime/quad.twin.js';
import { bestMix } from './gamut.kernel.js';

/** The colour to show is worked out at every eighth level of each channel, when first needed, and interpolated. */
const NODES: int = 33;
/** Then come the greys' own nodes, and a spare one. */
const GREYS: int = NODES * NODES * NODES;
export const NODES_LENGTH: int = 4 * (GREYS + NODES + 1);

/**
 * A cell is a tetrahedron of entries; the first `count` are each one entry four times. Among `cells` it has five quads:
 * an origin, the shares' slopes along each axis, and the shares at the origin.
 * Among `links` it has the corners' entries, the neighbours across from them, and the numbers 0 to 3.
 */
export const CELL_LENGTH: int = 20;
export const LINKS_LENGTH: int = 12;
/** Of the table of colours that are given one entry. Each slot is a colour and its entry. */
export const SOLID_BITS: int = 12;

let cells!: Singles;
let links!: Ints;
let homes!: Ints;
let places!: Singles;
let solids!: Ints;
let lights!: Doubles;
let entries!: Doubles;
let count: int = 0;
let greyWithin: int = 0;

export function openMixer(
  theCells: Singles,
  theLinks: Ints,
  theHomes: Ints,
  thePlaces: Singles,
  theSolids: Ints,
  theLights: Doubles,
  theEntries: Doubles,
  theCount: int,
  theGreyWithin: int,
): void {
  cells = theCells;
  links = theLinks;
  homes = theHomes;
  places = thePlaces;
  solids = theSolids;
  lights = theLights;
  entries = theEntries;
  count = theCount;
  greyWithin = theGreyWithin;
}

export function solidSlot(colour: int): int {
  return multiply(colour, -1640531535) >>> (32 - SOLID_BITS);
}

/** Or −1. */
function solidEntry(colour: int): int {
  for (let slot = solidSlot(colour); solids[2 * slot] !== 0; slot = (slot + 1) & ((1 << SOLID_BITS) - 1)) {
    if (solids[2 * slot] === colour) return solids[2 * slot + 1];
  }
  return -1;
}

/** Walks from a cell to the one that holds the point at `aims[at]`, and writes its shares at `shares[to]`. */
function locate(cell: int, aims: Singles, at: int, shares: Singles, to: int): int {
  for (let step = 0; step < 256; step++) {
    const from = CELL_LENGTH * cell;
    const x = times(minus(loadSplat(aims, at), loadSplat(cells, from)), loadQuad(cells, from + 4));
    const y = times(minus(loadSplat(aims, at + 1), loadSplat(cells, from + 1)), loadQuad(cells, from + 8));
    const z = times(minus(loadSplat(aims, at + 2), loadSplat(cells, from + 2)), loadQuad(cells, from + 12));
    const own = plus(plus(x, y), plus(z, loadQuad(cells, from + 16)));
    storeQuad(shares, to, own);
    const corner = tagOfLeast(
      tagged(most(plus(own, splat(1.0)), splat(0.001)), links, LINKS_LENGTH * cell + 8),
    );
    if (shares[to + corner] > -1e-4 || step === 255) break;
    cell = links[LINKS_LENGTH * cell + 4 + corner];
  }
  return cell;
}

function lightAt(node: int): float {
  return lights[min(255, 8 * node)];
}

/** A node holds the point to show, and one more than its cell; so 0 until it has been worked out. */
function solveNode(
  node: int,
  nodes: Singles,
  view: Doubles,
  points: Doubles,
  members: Ints,
  work: Doubles,
): void {
  const isGrey = node >= GREYS;
  const red = lightAt(node % NODES);
  const green = isGrey ? red : lightAt(quotient(node, NODES) % NODES);
  const blue = isGrey ? red : lightAt(quotient(node, NODES * NODES));
  const size = bestMix(red, green, blue, isGrey, view, entries, count, points, members, work);
  for (let axis = 0; axis < 3; axis++) {
    let sum = 0.0;
    for (let at = 0; at < size; at++) sum += work[at] * places[4 * members[at] + axis];
    nodes[4 * node + axis] = sum;
  }
  nodes[4 * node + 3] = toFloat(
    locate(homes[(isGrey ? count : 0) + members[0]], nodes, 4 * node, nodes, NODES_LENGTH - 4) + 1,
  );
}

/**
 * Gives each pixel its cell, its shares, and the point that they make. `steps` holds how far each level lies from its
 * node to the next, in light and in 65536ths: so colours within the palette's reach are reproduced exactly.
 */
export function findShares(
  pixels: Ints,
  width: int,
  steps: Ints,
  nodes: Singles,
  view: Doubles,
  points: Doubles,
  members: Ints,
  work: Doubles,
  found: Ints,
  shares: Singles,
  aims: Singles,
): void {
  for (let x = 0; x < width; x++) {
    const colour = pixels[x] | (255 << 24);
    const at = 4 * x;
    const solid = solidEntry(colour);
    if (solid >= 0) {
      found[x] = solid;
      storeQuad(shares, at, loadQuad(cells, CELL_LENGTH * solid + 16));
      storeQuad(aims, at, loadQuad(places, 4 * solid));
      continue;
    }
    const red = colour & 255;
    const green = (colour >> 8) & 255;
    const blue = (colour >> 16) & 255;
    // The cube of nodes is crossed along the axis with the largest step first. Each step carries its stride.
    let first = (red >> 3) + NODES * ((green >> 3) + NODES * (blue >> 3));
    let a = (steps[red] << 11) | 1;
    let b = (steps[green] << 11) | NODES;
    let c = (steps[blue] << 11) | (NODES * NODES);
    if (max(red, max(green, blue)) - min(red, min(green, blue)) <= greyWithin) {
      const grey = (red + 2 * green + blue + 2) >> 2;
      first = GREYS + (grey >> 3);
      a = (steps[grey] << 11) | 1;
      b = 0;
      c = 0;
    }
    const high = max(a, max(b, c));
    const low = min(a, min(b, c));
    const middle = a + b + c - high - low;
    const second = first + (high & 2047);
    const third = second + (middle & 2047);
    const fourth = third + (low & 2047);
    if (nodes[4 * first + 3] === 0.0) solveNode(first, nodes, view, points, members, work);
    if (nodes[4 * second + 3] === 0.0) solveNode(second, nodes, view, points, members, work);
    if (nodes[4 * third + 3] === 0.0) solveNode(third, nodes, view, points, members, work);
    if (nodes[4 * fourth + 3] === 0.0) solveNode(fourth, nodes, view, points, members, work);
    const near = plus(
      part(nodes, first, 65536 - (high >> 11)),
      part(nodes, second, (high >> 11) - (middle >> 11)),
    );
    const far = plus(part(nodes, third, (middle >> 11) - (low >> 11)), part(nodes, fourth, low >> 11));
    storeQuad(aims, at, times(plus(near, far), splat(1.0 / 65536.0)));
    found[x] = locate(wholeToInt(nodes[4 * first + 3]) - 1, aims, at, shares, at);
  }
}

function part(nodes: Singles, node: int, weight: int): Quad {
  return times(loadQuad(nodes, 4 * node), splat(toFloat(weight)));
}
