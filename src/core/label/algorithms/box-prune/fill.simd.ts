/**
 * `box-prune` under L2, in any dimension: the twin of fill-plain.ts.
 *
 * Invariant: a box's candidates hold every site that wins or ties at any of its cells. A site is dropped only if
 * it lags the leader at its most favourable corner by more than rounding could undo. Small boxes are searched with
 * the very sums of brute force, x first, over candidates sorted by label; so the first strict minimum is its answer.
 */

import { pairAt } from '../../../runtime/portable.js';

/** The same as ROUNDING in metric/metric.ts. */
const ROUNDING: f64 = 1.0 / <f64>((<u64>1) << 44);

const LEAF_WIDTH = 8;
const LEAF_ROWS = 32;
/** A box is searched once its rows times its candidates are no more than this. */
const LEAF_WORK = 128;

// The state of one axis, in the scratch memory.
const ORIGIN: usize = 0;
const SPACING: usize = 8;
const LOW: usize = 16;
const HIGH: usize = 24;
const CENTRE: usize = 32; // in a leaf, the current row's position
const LEADER_LOW: usize = 40;
const LEADER_HIGH: usize = 48;
const STRIDE: usize = 56;
const FROM: usize = 60;
const TO: usize = 64;
const ROW: usize = 68;
const AXIS: usize = 72;

/** A leaf's record of one candidate: its squared x gaps to eight cells, its label, its coordinates' address. */
const ENTRY: usize = 80;

let axes: usize = 0;
let axesEnd: usize = 0;
let siteBytes: usize = 0;
let coordinates: usize = 0;
let siteLabels: usize = 0;
let candidates: usize = 0;
let output: usize = 0;
/** How many more candidates may be weighed, against a box or against a row of a leaf. */
let budgetLeft: f64 = 0;

export function tileScratchBytes(dimensions: i32, maxCandidates: i32): usize {
  return dimensions * AXIS + (maxCandidates + 4) * (ENTRY + 8);
}

function positionOf(axis: usize, index: i32): f64 {
  return load<f64>(axis, ORIGIN) + <f64>index * load<f64>(axis, SPACING);
}

function siteIn(list: usize, at: i32): u32 {
  return load<u32>(list + (at << 2));
}

function labelOf(site: u32): i32 {
  return load<i32>(siteLabels + (site << 2));
}

function squared(value: v128): v128 {
  return f64x2.mul(value, value);
}

/** The address of the coordinates of the candidate nearest to the box's centre, or one as good as makes no odds. */
function findLeader(count: i32): usize {
  // Copies of globals, which would otherwise be read again after every store.
  const firstAxis = axes;
  const end = axesEnd;
  const list = candidates;
  const sites = coordinates;
  const bytes = siteBytes;
  // The low bits of each cost are given over to the candidate's number, so a minimum finds both without a branch.
  const numberBits = i64x2.splat(0xffff);
  let least = f64x2.splat(Infinity);
  for (let at = 0; at < count; at += 2) {
    const next = min(at + 1, count - 1);
    let first = sites + siteIn(list, at) * bytes;
    let second = sites + siteIn(list, next) * bytes;
    let cost = f64x2.splat(1e-300);
    for (let axis = firstAxis; axis < end; axis += AXIS, first += 8, second += 8) {
      cost = f64x2.add(cost, squared(f64x2.sub(v128.load64_splat(axis, CENTRE), pairAt(first, second))));
    }
    least = f64x2.pmin(least, v128.or(v128.andnot(cost, numberBits), i64x2(at, next)));
  }
  least = f64x2.pmin(least, i64x2.shuffle(least, least, 1, 0));
  return sites + siteIn(list, i32x4.extract_lane(least, 0) & 0xffff) * bytes;
}

function keepIf(list: usize, keep: i32, at: i32, site: u32, kept: i32): i32 {
  store<u32>(list + (at << 2), siteIn(list, kept));
  store<u32>(list + (kept << 2), site);
  return kept + keep;
}

/** Moves the candidates that may matter in the box to the front, and returns their number. */
function prune(count: i32): i32 {
  for (let axis = axes; axis < axesEnd; axis += AXIS) {
    const low = positionOf(axis, load<i32>(axis, FROM));
    const high = positionOf(axis, load<i32>(axis, TO) - 1);
    store<f64>(axis, low, LOW);
    store<f64>(axis, high, HIGH);
    store<f64>(axis, (low + high) * 0.5, CENTRE);
  }
  let reach: f64 = 0;
  for (let axis = axes, leader = findLeader(count); axis < axesEnd; axis += AXIS, leader += 8) {
    const terms = squared(f64x2.sub(v128.load(axis, LOW), v128.load64_splat(leader)));
    v128.store(axis, terms, LEADER_LOW);
    reach += f64x2.extract_lane(terms, 0) + f64x2.extract_lane(terms, 1);
  }

  const firstAxis = axes;
  const end = axesEnd;
  const list = candidates;
  const sites = coordinates;
  const bytes = siteBytes;
  const margin = f64x2.splat(ROUNDING * reach + 1e-300);
  let kept = 0;
  for (let at = 0; at < count; at += 2) {
    const firstSite = siteIn(list, at);
    const secondSite = siteIn(list, min(at + 1, count - 1));
    let first = sites + firstSite * bytes;
    let second = sites + secondSite * bytes;
    let lag = f64x2.splat(0);
    for (let axis = firstAxis; axis < end; axis += AXIS, first += 8, second += 8) {
      const pair = pairAt(first, second);
      const atLow = f64x2.sub(
        squared(f64x2.sub(v128.load64_splat(axis, LOW), pair)),
        v128.load64_splat(axis, LEADER_LOW),
      );
      const atHigh = f64x2.sub(
        squared(f64x2.sub(v128.load64_splat(axis, HIGH), pair)),
        v128.load64_splat(axis, LEADER_HIGH),
      );
      lag = f64x2.add(lag, f64x2.pmin(atLow, atHigh));
    }
    const keep = i64x2.bitmask(f64x2.le(lag, margin));
    kept = keepIf(list, keep & 1, at, firstSite, kept);
    if (at + 1 < count) kept = keepIf(list, keep >> 1, at + 1, secondSite, kept);
  }
  return kept;
}

/** Moves to the box's first row, and returns the address of its first label. */
function firstRow(): usize {
  let row = output;
  for (let axis = axes; axis < axesEnd; axis += AXIS) {
    const from = load<i32>(axis, FROM);
    store<i32>(axis, from, ROW);
    store<f64>(axis, load<f64>(axis, LOW), CENTRE);
    row += from * load<usize>(axis, STRIDE);
  }
  return row;
}

/** The address of the row after this one, or 0 after the last. */
function nextRow(row: usize): usize {
  for (let axis = axes + AXIS; axis < axesEnd; axis += AXIS) {
    const index = load<i32>(axis, ROW);
    const more = index + 1 < load<i32>(axis, TO);
    const next = more ? index + 1 : load<i32>(axis, FROM);
    store<i32>(axis, next, ROW);
    store<f64>(axis, positionOf(axis, next), CENTRE);
    row += (next - index) * load<usize>(axis, STRIDE);
    if (more) return row;
  }
  return 0;
}

function fill(label: i32, width: i32): void {
  const four = i32x4.splat(label);
  for (let row = firstRow(); row; row = nextRow(row)) {
    let x = 0;
    for (; x + 4 <= width; x += 4) v128.store(row + (x << 2), four);
    for (; x < width; x++) store<i32>(row + (x << 2), label);
  }
}

/** How many of the `count` keys at `keys` are below one. They are followed by Infinity. It has no branch to guess. */
function rankOf(key: v128, keys: usize, count: i32): i32 {
  let below = i64x2.splat(0);
  for (let at = 0; at < count; at += 2) below = i64x2.sub(below, f64x2.lt(v128.load(keys + (at << 3)), key));
  return i32x4.extract_lane(below, 0) + i32x4.extract_lane(below, 2);
}

/** Labels rise through the candidates, so the last one that was strictly nearer is the greatest. */
function takeLabel(labels: v128, label: v128, firstPair: v128, secondPair: v128): v128 {
  return i32x4.max_s(labels, v128.and(label, i32x4.shuffle(firstPair, secondPair, 0, 2, 4, 6)));
}

function search(count: i32, width: i32): void {
  const from = load<i32>(axes, FROM);
  const x01 = f64x2(positionOf(axes, from), positionOf(axes, from + 1));
  const x23 = f64x2(positionOf(axes, from + 2), positionOf(axes, from + 3));
  const x45 = f64x2(positionOf(axes, from + 4), positionOf(axes, from + 5));
  const x67 = f64x2(positionOf(axes, from + 6), positionOf(axes, from + 7));
  const entriesEnd = axesEnd + count * ENTRY;
  // Periodic images share a label, so each key also holds its candidate's place.
  const keys = entriesEnd;
  for (let at = 0; at < count; at++)
    store<f64>(keys + (at << 3), <f64>labelOf(siteIn(candidates, at)) * 65536 + <f64>at);
  store<f64>(keys + (count << 3), Infinity);
  for (let at = 0; at < count; at++) {
    const entry = axesEnd + rankOf(v128.load64_splat(keys + (at << 3)), keys, count) * ENTRY;
    const site = coordinates + siteIn(candidates, at) * siteBytes;
    const x = v128.load64_splat(site);
    v128.store(entry, squared(f64x2.sub(x01, x)));
    v128.store(entry, squared(f64x2.sub(x23, x)), 16);
    v128.store(entry, squared(f64x2.sub(x45, x)), 32);
    v128.store(entry, squared(f64x2.sub(x67, x)), 48);
    store<i32>(entry, labelOf(siteIn(candidates, at)), 64);
    store<usize>(entry, site, 68);
  }

  for (let row = firstRow(); row; row = nextRow(row)) {
    let best01 = f64x2.splat(Infinity);
    let best23 = best01;
    let best45 = best01;
    let best67 = best01;
    let left = i32x4.splat(0);
    let right = left;
    for (let entry = axesEnd; entry < entriesEnd; entry += ENTRY) {
      let cost01 = v128.load(entry);
      let cost23 = v128.load(entry, 16);
      let cost45 = v128.load(entry, 32);
      let cost67 = v128.load(entry, 48);
      for (let axis = axes + AXIS, site = load<usize>(entry, 68); axis < axesEnd; axis += AXIS, site += 8) {
        const term = squared(f64x2.sub(v128.load64_splat(axis, CENTRE), v128.load64_splat(site, 8)));
        cost01 = f64x2.add(cost01, term);
        cost23 = f64x2.add(cost23, term);
        cost45 = f64x2.add(cost45, term);
        cost67 = f64x2.add(cost67, term);
      }
      const label = v128.load32_splat(entry, 64);
      left = takeLabel(left, label, f64x2.lt(cost01, best01), f64x2.lt(cost23, best23));
      right = takeLabel(right, label, f64x2.lt(cost45, best45), f64x2.lt(cost67, best67));
      best01 = f64x2.pmin(best01, cost01);
      best23 = f64x2.pmin(best23, cost23);
      best45 = f64x2.pmin(best45, cost45);
      best67 = f64x2.pmin(best67, cost67);
    }
    if (width == LEAF_WIDTH) {
      v128.store(row, left);
      v128.store(row, right, 16);
    } else {
      v128.store(entriesEnd, left);
      v128.store(entriesEnd, right, 16);
      for (let x = 0; x < width; x++) store<i32>(row + (x << 2), load<i32>(entriesEnd + (x << 2)));
    }
  }
}

function labelBox(inherited: i32): void {
  budgetLeft -= inherited;
  if (budgetLeft < 0) return;
  const count = prune(inherited);
  const width = load<i32>(axes, TO) - load<i32>(axes, FROM);
  if (count == 1) {
    fill(labelOf(siteIn(candidates, 0)), width);
    return;
  }

  let rows = 1;
  let longest = axes;
  // Rows of a leaf's width are cut only if they hold very many sites, or else lanes would go to waste.
  let most = width > LEAF_WIDTH || count > LEAF_WORK ? <f64>(width - 1) * load<f64>(axes, SPACING) * 0.5 : 0;
  for (let axis = axes + AXIS; axis < axesEnd; axis += AXIS) {
    const side = load<i32>(axis, TO) - load<i32>(axis, FROM);
    const length = <f64>(side - 1) * load<f64>(axis, SPACING);
    rows *= side;
    if (length > most) {
      most = length;
      longest = axis;
    }
  }
  if (most == 0 || (width <= LEAF_WIDTH && rows <= LEAF_ROWS && rows * count <= LEAF_WORK)) {
    // Sorting takes each candidate against all the others, many at a time.
    budgetLeft -= <f64>count * <f64>(rows + (count >> 3));
    if (budgetLeft >= 0) search(count, width);
    return;
  }

  const from = load<i32>(longest, FROM);
  const to = load<i32>(longest, TO);
  const middle =
    from + (longest == axes && width > LEAF_WIDTH ? ((width + 15) >> 4) << 3 : (to - from + 1) >> 1);
  store<i32>(longest, middle, TO);
  labelBox(count);
  store<i32>(longest, middle, FROM);
  store<i32>(longest, to, TO);
  labelBox(count);
  store<i32>(longest, from, FROM);
}

/**
 * `geometry` holds each axis's origin, spacing and stride, and `range` the tile's first and end indices.
 * `list` holds the `count` sites that may matter in it. Returns false if the budget ran out.
 */
export function fillTile(
  dimensions: i32,
  geometry: usize,
  range: usize,
  sites: usize,
  labelsOfSites: usize,
  list: usize,
  count: i32,
  scratch: usize,
  labels: usize,
  budget: f64,
): bool {
  budgetLeft = budget;
  axes = scratch;
  axesEnd = scratch + dimensions * AXIS;
  siteBytes = dimensions << 3;
  coordinates = sites;
  siteLabels = labelsOfSites;
  candidates = list;
  output = labels;
  for (let k = 0, axis = axes; k < dimensions; k++, axis += AXIS) {
    v128.store(axis, v128.load(geometry + k * 24), ORIGIN);
    store<usize>(axis, (<usize>load<f64>(geometry + k * 24, 16)) << 2, STRIDE);
    store<i32>(axis, load<i32>(range + (k << 2)), FROM);
    store<i32>(axis, load<i32>(range + ((dimensions + k) << 2)), TO);
  }
  labelBox(count);
  return budgetLeft >= 0;
}
