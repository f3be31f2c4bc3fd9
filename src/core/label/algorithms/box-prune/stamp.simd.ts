/**
 * Under L2, L1 or L∞ in 2D or 3D, for a tile whose sites are many and evenly spread: each site offers itself to the cells within
 * some reach of it, with the very sums of brute force. A cell whose best is within that reach has seen all its rivals.
 * The reach holds a few sites on average, so that hardly a cell is left for the tree.
 */
import { type Doubles, type Ints } from '../../../runtime/portable.js';
import { L1, L2, LINF } from '../../gauge.kernel.js';
import { join, termOf } from '../../search/packet.simd.js';

/** Under L2, with more cells a site than this for each axis, pruning is quicker. It has no kernel under the others. */
const MAX_CELLS_A_SITE: i32 = 48;
const MIN_SITES: i32 = 16;
/** How many sites are within reach of a cell, on average. */
const SITES_IN_REACH: f64 = 6.5;
/** The sites are counted in up to this many parts of the tile, to see whether they are evenly spread. */
const PARTS: i32 = 64;

// The state of one axis, in the scratch memory. A grid in 2D gets a third axis of one cell.
const FIRST: usize = 0; // the position of the tile's first cell
const PER_STEP: usize = 8;
const LOW: usize = 16; // the walls of the box whose sites are visited
const HIGH: usize = 24;
const CELLS: usize = 32;
const POSITIONS: usize = 36;
const AXIS: usize = 40;

/** Two cells along x: their least costs, and their labels, each twice. Pairs lie in columns along y. */
const PAIR: usize = 32;

let coordinates!: Doubles;
let siteLabels!: Ints;
let nodes!: Ints;
let boxes!: Doubles;
let dimensions: i32 = 0;
let metric: i32 = 0;
/** The parts along each axis. */
let cuts: i32 = 0;
let axes: usize = 0;
let counts: usize = 0;
let pairs: usize = 0;
let columnBytes: usize = 0;
let planeBytes: usize = 0;
/** 0 while the sites are being counted. */
let reach: f64 = 0;
let visited: i32 = 0;
let mostVisited: i32 = 0;

export function stampScratchBytes(width: i32, height: i32, depth: i32): usize {
  const table = 8 * (width + height + depth + 3);
  return 3 * AXIS + 4 * PARTS + table + PAIR * ((width + 1) >> 1) * (height | 1) * depth;
}

export function openStamps(
  sites: Doubles,
  labels: Ints,
  tree: Ints,
  bounds: Doubles,
  axisCount: i32,
  norm: i32,
): void {
  metric = norm;
  cuts = (axisCount == 2 ? 8 : 4) >> i32(norm != <i32>L2);
  coordinates = sites;
  siteLabels = labels;
  nodes = tree;
  boxes = bounds;
  dimensions = axisCount;
}

function cellsAlong(axis: i32): i32 {
  return load<i32>(axes + axis * AXIS, CELLS);
}

function countSite(site: i32): void {
  let part = 0;
  for (let k = 0, axis = axes; k < dimensions; k++, axis += AXIS) {
    const low = load<f64>(axis, LOW);
    const share = (coordinates[site * dimensions + k] - low) / (load<f64>(axis, HIGH) - low);
    if (!(share >= 0 && share < 1)) return;
    part = part * cuts + <i32>(share * <f64>cuts);
  }
  store<i32>(counts + (part << 2), load<i32>(counts + (part << 2)) + 1);
  visited++;
}

/** The first cell along an axis that is within reach, and one past the last, in the low lanes. */
function cellsNear(axis: usize, position: f64): v128 {
  const ends = f64x2.add(f64x2.splat(position - load<f64>(axis, FIRST)), f64x2(-reach, reach));
  const cells = f64x2.ceil(f64x2.mul(ends, v128.load64_splat(axis, PER_STEP)));
  const clipped = f64x2.pmin(f64x2.pmax(cells, f64x2.splat(0)), f64x2.splat(<f64>load<i32>(axis, CELLS)));
  // Adding 2⁵² leaves each in the low bits of its float.
  return f64x2.add(clipped, f64x2.splat(4503599627370496));
}

/** Each metric gets a loop of its own by way of the type parameter, whose size stands for it. */
function stampSite<Norm>(site: i32): void {
  const norm = <i32>(sizeof<Norm>() == 1 ? L1 : sizeof<Norm>() == 2 ? L2 : LINF);
  const at = site * dimensions;
  const z = dimensions > 2 ? coordinates[at + 2] : 0;
  const across = cellsNear(axes, coordinates[at]);
  const down = cellsNear(axes + AXIS, coordinates[at + 1]);
  const deep = dimensions > 2 ? cellsNear(axes + 2 * AXIS, z) : i32x4(0, 0, 1, 0);
  const firstRow = i32x4.extract_lane(down, 0);
  const rows = i32x4.extract_lane(down, 2) - firstRow;
  const firstPair = i32x4.extract_lane(across, 0) >> 1;
  const endPair = (i32x4.extract_lane(across, 2) + 1) >> 1;
  if (rows == 0 || i32x4.extract_lane(across, 0) == i32x4.extract_lane(across, 2)) return;
  visited++;
  const siteX = f64x2.splat(coordinates[at]);
  const siteY = f64x2.splat(coordinates[at + 1]);
  const label = i32x4.splat(siteLabels[site]);
  const xs = load<usize>(axes, POSITIONS);
  const ys = load<usize>(axes + AXIS, POSITIONS) + (firstRow << 3);
  const zs = load<usize>(axes + 2 * AXIS, POSITIONS);
  for (let plane = i32x4.extract_lane(deep, 0); plane < i32x4.extract_lane(deep, 2); plane++) {
    const zTerm = termOf(f64x2.sub(v128.load64_splat(zs + (plane << 3)), f64x2.splat(z)), norm);
    for (let column = firstPair; column < endPair; column++) {
      const xTerm = termOf(f64x2.sub(v128.load(xs + (column << 4)), siteX), norm);
      let pair = pairs + plane * planeBytes + column * columnBytes + firstRow * PAIR;
      let y = ys;
      do {
        const cost = join(
          join(xTerm, termOf(f64x2.sub(v128.load64_splat(y), siteY), norm), norm),
          zTerm,
          norm,
        );
        const best = v128.load(pair);
        // A loser's label turns to −1, which is the greatest when unsigned.
        const kept = v128.or(v128.load(pair, 16), f64x2.lt(cost, best));
        v128.store(pair, i32x4.min_u(kept, v128.or(label, f64x2.lt(best, cost))), 16);
        v128.store(pair, f64x2.pmin(best, cost));
        pair += PAIR;
      } while ((y += 8) < ys + (rows << 3));
    }
  }
}

function visit(node: i32): void {
  if (visited > mostVisited) return;
  for (let k = 0, axis = axes, box = 2 * node * dimensions; k < dimensions; k++, axis += AXIS) {
    if (boxes[box + k] > load<f64>(axis, HIGH) + reach) return;
    if (boxes[box + dimensions + k] < load<f64>(axis, LOW) - reach) return;
  }
  const start = nodes[2 * node];
  const next = nodes[2 * node + 1];
  if (start < 0) {
    visit(next);
    visit(next + 1);
  } else if (reach == 0) for (let site = start; site < next; site++) countSite(site);
  else if (metric == <i32>L1) for (let site = start; site < next; site++) stampSite<u8>(site);
  else if (metric == <i32>L2) for (let site = start; site < next; site++) stampSite<u16>(site);
  else for (let site = start; site < next; site++) stampSite<u32>(site);
}

/** Returns the greatest magnitude of a position. */
function layOut(geometry: Doubles, range: Ints, scratch: usize): f64 {
  axes = scratch;
  counts = axes + 3 * AXIS;
  let table = counts + 4 * PARTS;
  let furthest: f64 = 0;
  for (let k = 0, axis = axes; k < 3; k++, axis += AXIS) {
    const isReal = k < dimensions;
    const cells = isReal ? range[dimensions + k] - range[k] : 1;
    const step = isReal ? geometry[3 * k + 1] : 1;
    for (let cell = 0; cell <= cells; cell++)
      store<f64>(table + (cell << 3), isReal ? geometry[3 * k] + <f64>(range[k] + cell) * step : 0);
    const first = load<f64>(table);
    store<f64>(axis, first, FIRST);
    store<f64>(axis, 1 / step, PER_STEP);
    store<f64>(axis, first - step / 2, LOW);
    store<f64>(axis, load<f64>(table + (cells << 3)) - step / 2, HIGH);
    store<i32>(axis, cells, CELLS);
    store<usize>(axis, table, POSITIONS);
    if (isReal) furthest = max(furthest, abs(geometry[3 * k]) + <f64>range[dimensions + k] * step);
    table += (cells + 1) << 3;
  }
  pairs = table;
  // An odd number of rows keeps the columns out of each other's way in the cache.
  columnBytes = PAIR * (cellsAlong(1) | 1);
  planeBytes = columnBytes * ((cellsAlong(0) + 1) >> 1);
  return furthest;
}

function unitBall(): f64 {
  if (dimensions == 2) return metric == <i32>L1 ? 2 : metric == <i32>L2 ? 3.14 : 4;
  return metric == <i32>L1 ? 1.33 : metric == <i32>L2 ? 4.19 : 8;
}

/** The reach that suits the tile's sites, or 0 if they are few or unevenly spread. */
function reachFor(cells: i32, geometry: Doubles): f64 {
  for (let part = 0; part < PARTS; part++) store<i32>(counts + (part << 2), 0);
  reach = 0;
  visited = 0;
  mostVisited = 16 * cells;
  visit(0);
  const parts = cuts * cuts * (dimensions == 2 ? 1 : cuts);
  let thin = 0;
  for (let part = 0; part < parts; part++) thin += i32(3 * parts * load<i32>(counts + (part << 2)) < visited);
  if (visited > mostVisited || visited < MIN_SITES || 8 * thin > parts) return 0;
  if (metric == <i32>L2 && visited * dimensions * MAX_CELLS_A_SITE < cells) return 0;
  const volume = (((SITES_IN_REACH * <f64>cells) / <f64>visited) * geometry[1] * geometry[4]) / unitBall();
  if (dimensions == 2) return sqrt(volume);
  // A cube root, as the limit of r ↦ ⁴√(r × cube).
  const cube = volume * geometry[7];
  let radius = geometry[1];
  for (let round = 0; round < 8; round++) radius = sqrt(sqrt(radius * cube));
  return radius;
}

/** Writes the labels, and lists the cells that cost `limit` or more. Returns their number, or −1 if over `room`. */
function collect(labels: Ints, first: i32, geometry: Doubles, limit: f64, left: Ints, room: i32): i32 {
  const width = cellsAlong(0);
  let count = 0;
  for (let z = 0; z < cellsAlong(2); z++) {
    for (let y = 0; y < cellsAlong(1); y++) {
      const row = first + y * <i32>geometry[5] + (z > 0 ? z * <i32>geometry[8] : 0);
      const start = pairs + z * planeBytes + y * PAIR;
      for (let x = 0; x < width; x++) {
        const cell = start + (x >> 1) * columnBytes + ((x & 1) << 3);
        labels[row + x] = load<i32>(cell, 16);
        if (load<f64>(cell) < limit) continue;
        if (count == room) return -1;
        left[count++] = row + x;
      }
    }
  }
  return count;
}

/**
 * `geometry` and `range` are as for `fillTile`. Lists in `left`, which has room for an eighth of the tile, the cells
 * whose labels are still to be found, and returns their number; or −1 if the tile does not suit.
 */
export function stampTile(geometry: Doubles, range: Ints, scratch: usize, labels: Ints, left: Ints): i32 {
  const furthest = layOut(geometry, range, scratch);
  const cells = cellsAlong(0) * cellsAlong(1) * cellsAlong(2);
  reach = reachFor(cells, geometry);
  // Rounding may shift the ends of a site's reach by a few last digits of the positions.
  const sure = reach - (reach + furthest) * 1e-14;
  if (!(sure > 1e-100 && sure < 1e100)) return -1;
  for (let pair = pairs, end = pairs + planeBytes * cellsAlong(2); pair < end; pair += PAIR)
    v128.store(pair, f64x2.splat(Infinity));
  // A cluster just outside the tile could make the work unbounded.
  mostVisited = 4 * visited;
  visited = 0;
  visit(0);
  if (visited > mostVisited) return -1;
  let first = 0;
  for (let k = 0; k < dimensions; k++) first += range[k] * <i32>geometry[3 * k + 2];
  return collect(labels, first, geometry, metric == <i32>L2 ? sure * sure : sure, left, cells >> 3);
}
