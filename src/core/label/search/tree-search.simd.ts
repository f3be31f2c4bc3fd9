/**
 * The search of the site tree under L2, L1 and L∞, for any order, nearest or furthest: the twin of tree-search.ts.
 *
 * A cell starts from the answer of the cell before it, measured afresh, which leaves few nodes to open. A node's score
 * is summed in the same order as a site's, from gaps that are no larger, so rounding never lifts it above one of its
 * sites'; and it is passed over only if that score, and then its lowest label, are behind the last of the answer.
 */
import { pairAt } from '../../runtime/portable.js';
import { L1, L2 } from '../gauge.kernel.js';
import { MAX_DEPTH } from './site-tree.kernel.js';

/** An entry of the answer: its score, its label, its site. One of the stack has a score and a node. */
const ENTRY: usize = 16;

let coordinates: usize = 0;
let siteLabels: usize = 0;
let nodes: usize = 0;
let boxes: usize = 0;
let lowest: usize = 0;
let siteBytes: usize = 0;
/** The cell's coordinates, and after them each axis's period. */
let point: usize = 0;
let metric: f64 = 0;
let furthest = false;
/** Nearest sites, and no periodic axis. */
let ordinary = false;
let ranks = 0;
let stack: usize = 0;
let answer: usize = 0;
let answerEnd: usize = 0;
/** A byte for each site: whether it is in the answer. */
let listed: usize = 0;

export function treeScratchBytes(sites: i32, order: i32): f64 {
  return <f64>ENTRY * <f64>(MAX_DEPTH + min(sites, order)) + <f64>sites + 1;
}

export function openTree(
  sites: usize,
  labels: usize,
  treeNodes: usize,
  treeBoxes: usize,
  lowestLabels: usize,
  count: i32,
  dimensions: i32,
  pointAndPeriods: usize,
  periodic: bool,
  metricCode: f64,
  order: i32,
  wantsFurthest: bool,
  scratch: usize,
): void {
  coordinates = sites;
  siteLabels = labels;
  nodes = treeNodes;
  boxes = treeBoxes;
  lowest = lowestLabels;
  siteBytes = dimensions << 3;
  point = pointAndPeriods;
  metric = metricCode;
  furthest = wantsFurthest;
  ordinary = !periodic && !wantsFurthest;
  ranks = order;
  stack = scratch;
  answer = scratch + ENTRY * MAX_DEPTH;
  listed = answerEnd = answer + ENTRY * min(count, order);
  memory.fill(listed, 0, count);
  for (let entry = answer, site = 0; entry < answerEnd; entry += ENTRY, site++) {
    store<i32>(entry, load<i32>(labels + (site << 2)), 8);
    store<i32>(entry, site, 12);
    store<u8>(listed + site, 1);
  }
}

function gapTo(position: v128, low: v128, high: v128): v128 {
  return f64x2.pmax(f64x2.pmax(f64x2.sub(low, position), f64x2.sub(position, high)), f64x2.splat(0));
}

function nearOrFarGap(position: v128, low: v128, high: v128): v128 {
  return furthest
    ? f64x2.pmax(f64x2.sub(high, position), f64x2.sub(position, low))
    : gapTo(position, low, high);
}

/** The best scores in two boxes, whose high corners are `toHigh` past their low ones. A site is a box of no size. */
function anyScores(first: usize, second: usize, toHigh: usize): v128 {
  let total = f64x2.splat(0);
  for (let at: usize = 0; at < siteBytes; at += 8) {
    const position = v128.load64_splat(point + at);
    const low = pairAt(first + at, second + at);
    const high = pairAt(first + toHigh + at, second + toHigh + at);
    let gap = nearOrFarGap(position, low, high);
    if (load<f64>(point + siteBytes + at) > 0) {
      const period = v128.load64_splat(point + siteBytes + at);
      gap = f64x2.pmin(gap, nearOrFarGap(position, f64x2.add(low, period), f64x2.add(high, period)));
      gap = f64x2.pmin(gap, nearOrFarGap(position, f64x2.sub(low, period), f64x2.sub(high, period)));
    }
    total =
      metric == L2
        ? f64x2.add(total, f64x2.mul(gap, gap))
        : metric == L1
          ? f64x2.add(total, gap)
          : f64x2.pmax(total, gap);
  }
  return furthest ? f64x2.neg(total) : total;
}

/** Adds up two items' gaps along x, y and z, given with x and y in the lanes of `first` and `second`. */
function sumGaps(first: v128, second: v128, z: v128, norm: i32): v128 {
  const x = i64x2.shuffle(first, second, 0, 2);
  const y = i64x2.shuffle(first, second, 1, 3);
  if (norm == <i32>L2) return f64x2.add(f64x2.add(f64x2.mul(x, x), f64x2.mul(y, y)), f64x2.mul(z, z));
  return norm == <i32>L1
    ? f64x2.add(f64x2.add(f64x2.abs(x), f64x2.abs(y)), f64x2.abs(z))
    : f64x2.pmax(f64x2.pmax(f64x2.abs(x), f64x2.abs(y)), f64x2.abs(z));
}

function isBefore(score: f64, label: i32, entry: usize): bool {
  return score < load<f64>(entry) || (score == load<f64>(entry) && label < load<i32>(entry, 8));
}

/** Puts a site in its place among the entries up to `entry`, whose own is lost. */
function insert(entry: usize, score: f64, label: i32, site: i32): void {
  for (const first = answer; entry > first && isBefore(score, label, entry - ENTRY); entry -= ENTRY)
    v128.store(entry, v128.load(entry - ENTRY));
  store<f64>(entry, score);
  store<i32>(entry, label, 8);
  store<i32>(entry, site, 12);
}

function offer(site: i32, score: f64): void {
  const last = answerEnd - ENTRY;
  const label = load<i32>(siteLabels + (site << 2));
  if (load<u8>(listed + site) || !isBefore(score, label, last)) return;
  store<u8>(listed + load<i32>(last, 12), 0);
  store<u8>(listed + site, 1);
  insert(last, score, label, site);
}

/** Brings the answer up to date for the point, and returns how many sites that measured. */
function search(): i32 {
  // Copies of globals, which would otherwise be read again after every store.
  const sites = coordinates;
  const bytes = siteBytes;
  const marks = listed;
  const bottom = stack;
  const last = answerEnd - ENTRY;
  const norm = <i32>metric;
  // Two and three dimensions have a shorter way to the same sums.
  const flat = ordinary && bytes == 16;
  const solid = ordinary && bytes == 24;
  const xy = v128.load(point);
  const z = v128.load64_splat(point, 16);
  const zero = f64x2.splat(0);

  for (let entry = answer; entry <= last; entry += ENTRY) {
    const site = sites + load<i32>(entry, 12) * bytes;
    const across = f64x2.sub(xy, v128.load(site));
    const scores =
      flat || solid
        ? sumGaps(across, across, solid ? f64x2.sub(z, v128.load64_splat(site, 16)) : zero, norm)
        : anyScores(site, site, 0);
    insert(entry, f64x2.extract_lane(scores, 0), load<i32>(entry, 8), load<i32>(entry, 12));
  }

  let measured = 0;
  let top = bottom;
  for (let node = 0; node >= 0;) {
    const start = load<i32>(nodes + (node << 3));
    const next = load<i32>(nodes + (node << 3), 4);
    if (start < 0) {
      const first = boxes + 2 * next * bytes;
      const second = first + 2 * bytes;
      const scores =
        flat || solid
          ? sumGaps(
              gapTo(xy, v128.load(first), v128.load(first + bytes)),
              gapTo(xy, v128.load(second), v128.load(second + bytes)),
              solid ? gapTo(z, pairAt(first + 16, second + 16), pairAt(first + 40, second + 40)) : zero,
              norm,
            )
          : anyScores(first, second, bytes);
      // The more promising child goes on top.
      const swap = i64x2.bitmask(f64x2.lt(scores, i64x2.shuffle(scores, scores, 1, 0))) >> 1;
      const reached = i64x2.bitmask(f64x2.le(scores, v128.load64_splat(last)));
      if (reached == 3) {
        v128.store_lane<u64>(top, f64x2.pmax(scores, i64x2.shuffle(scores, scores, 1, 0)), 0);
        store<i32>(top, next + 1 - swap, 12);
        top += ENTRY;
      }
      node = next + swap;
      const score = f64x2.extract_lane(f64x2.pmin(scores, i64x2.shuffle(scores, scores, 1, 0)), 0);
      if (reached && isBefore(score, load<i32>(lowest + (node << 2)), last)) continue;
    } else {
      measured += next - start;
      for (let site = start, first = sites + start * bytes; site < next; site += 2, first += 2 * bytes) {
        const second = first + bytes;
        const scores =
          flat || solid
            ? sumGaps(
                f64x2.sub(xy, v128.load(first)),
                f64x2.sub(xy, v128.load(second)),
                solid ? f64x2.sub(z, pairAt(first + 16, second + 16)) : zero,
                norm,
              )
            : anyScores(first, second, 0);
        const known = <i32>load<u16>(marks + site);
        const news = i64x2.bitmask(f64x2.le(scores, v128.load64_splat(last))) & ~(known | (known >> 7));
        if (!news) continue;
        if (news & 1) offer(site, f64x2.extract_lane(scores, 0));
        if (news & 2 && site + 1 < next) offer(site + 1, f64x2.extract_lane(scores, 1));
      }
    }
    for (node = -1; node < 0 && top > bottom;) {
      top -= ENTRY;
      const waiting = load<i32>(top, 12);
      if (isBefore(load<f64>(top), load<i32>(lowest + (waiting << 2)), last)) node = waiting;
    }
  }
  return measured;
}

/**
 * Labels the cells `from` to `to` of the row that the point lies in. `labels` and `within`, which may be 0, are the
 * addresses for the first of them. Returns how many sites it measured.
 */
export function searchRow(origin: f64, spacing: f64, from: i32, to: i32, labels: usize, within: usize): f64 {
  let measured: f64 = 0;
  for (let x = from; x < to; x++, labels += ranks << 2) {
    if (within && !load<u8>(within + x - from)) continue;
    v128.store(point, f64x2.replace_lane(v128.load(point), 0, origin + <f64>x * spacing));
    measured += search();
    for (let rank = 0, entry = answer; rank < ranks; rank++, entry += ENTRY)
      store<i32>(labels + (rank << 2), entry < answerEnd ? load<i32>(entry, 8) : -1);
  }
  return measured;
}

export function lastSite(): i32 {
  return load<i32>(answer, 12);
}
