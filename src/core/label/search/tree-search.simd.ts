/**
 * The search of the site tree under L2, L1 and L∞, for any order, nearest or furthest: the twin of tree-search.ts.
 *
 * A packet of eight cells, four along x in each of two rows, goes down the tree together. Each starts from the answer
 * that its lane last had, measured afresh, which leaves few nodes to open. A node's score is summed in the same order
 * as a site's, from gaps that are no larger, so rounding never lifts it above one of its sites'; and it is passed over
 * only if, in every lane, that score and then its lowest label are behind the last of the answer.
 */
import { L1, L2 } from '../gauge.kernel.js';
import { MAX_DEPTH } from './site-tree.kernel.js';

const LANES = 8;
/** An entry of an answer: its score, its label, its site. */
const ENTRY: usize = 16;
/** A node that waits its turn: a score for each lane, its number, and the room for its children. */
const WAITING: usize = 80;

// The packet, at the start of the scratch memory.
/** Four positions along x, and two along y. */
const XS: usize = 0;
const YS: usize = 32;
/** For each lane, the score that a site must not exceed. */
const BOUNDS: usize = 48;
const SCORES: usize = 112;
/** The addresses of the waiting nodes, which lie in pairs, a pair for each level. */
const STACK: usize = 176;
const CHILDREN: usize = STACK + 4 * MAX_DEPTH;
const ANSWERS: usize = CHILDREN + 2 * WAITING * MAX_DEPTH;

let coordinates: usize = 0;
let siteLabels: usize = 0;
let nodes: usize = 0;
let boxes: usize = 0;
let lowest: usize = 0;
let siteBytes: usize = 0;
/** The packet's place along the axes after y, then each axis's period, origin and spacing. */
let point: usize = 0;
let norm = 0;
let furthest = false;
/** Nearest sites in 2D or 3D, and no periodic axis. */
let usual = false;
let ranks = 0;
/** Sites that score more than this are of no interest. */
let reach: f64 = 0;
let packet: usize = 0;
let answers: usize = 0;
let answerBytes: usize = 0;
/** A byte for each site: the lanes in whose answers it is. */
let listed: usize = 0;

export function treeScratchBytes(sites: i32, order: i32): f64 {
  return <f64>ANSWERS + <f64>(LANES * ENTRY) * <f64>min(sites, order) + <f64>sites;
}

export function openTree(
  sites: usize,
  labels: usize,
  treeNodes: usize,
  treeBoxes: usize,
  lowestLabels: usize,
  count: i32,
  dimensions: i32,
  geometry: usize,
  periodic: bool,
  metric: i32,
  order: i32,
  wantsFurthest: bool,
  greatestScore: f64,
  scratch: usize,
): void {
  coordinates = sites;
  siteLabels = labels;
  nodes = treeNodes;
  boxes = treeBoxes;
  lowest = lowestLabels;
  siteBytes = dimensions << 3;
  point = geometry;
  norm = metric;
  furthest = wantsFurthest;
  usual = !periodic && !wantsFurthest && (dimensions == 2 || dimensions == 3);
  ranks = order;
  reach = greatestScore;
  packet = scratch;
  answers = scratch + ANSWERS;
  answerBytes = ENTRY * min(count, order);
  listed = answers + LANES * answerBytes;
  memory.fill(listed, 0, count);
  for (let site = 0; site < min(count, order); site++) {
    store<u8>(listed + site, 255);
    for (let entry = answers + site * ENTRY; entry < listed; entry += answerBytes) {
      store<i32>(entry, load<i32>(labels + (site << 2)), 8);
      store<i32>(entry, site, 12);
    }
  }
}

function nearGap(position: v128, low: v128, high: v128): v128 {
  return f64x2.sub(position, f64x2.pmin(f64x2.pmax(position, low), high));
}

function gapTo(position: v128, low: v128, high: v128): v128 {
  return furthest
    ? f64x2.pmax(f64x2.sub(high, position), f64x2.sub(position, low))
    : f64x2.abs(nearGap(position, low, high));
}

function termOf(gap: v128, metric: i32): v128 {
  return metric == <i32>L2 ? f64x2.mul(gap, gap) : f64x2.abs(gap);
}

function join(total: v128, term: v128, metric: i32): v128 {
  return metric > <i32>L1 ? f64x2.pmax(total, term) : f64x2.add(total, term);
}

/** Two lanes' best scores in a box, in any dimension. Its high corner is `toHigh` past its low one: 0 for a site. */
function anyScores(x: v128, y: v128, box: usize, toHigh: usize): v128 {
  let total = f64x2.splat(0);
  for (let at: usize = 0; at < siteBytes; at += 8) {
    const position = at == 0 ? x : at == 8 ? y : v128.load64_splat(point + at);
    const low = v128.load64_splat(box + at);
    const high = v128.load64_splat(box + toHigh + at);
    let gap = gapTo(position, low, high);
    if (load<f64>(point + siteBytes + at) > 0) {
      const period = v128.load64_splat(point + siteBytes + at);
      gap = f64x2.pmin(gap, gapTo(position, f64x2.add(low, period), f64x2.add(high, period)));
      gap = f64x2.pmin(gap, gapTo(position, f64x2.sub(low, period), f64x2.sub(high, period)));
    }
    total = join(total, termOf(gap, norm), norm);
  }
  return furthest ? f64x2.neg(total) : total;
}

function scoreAnyhow(box: usize, toHigh: usize, scores: usize): void {
  for (let pair: usize = 0; pair < 4; pair++) {
    const y = v128.load64_splat(packet + YS + 8 * (pair >> 1));
    v128.store(scores + 16 * pair, anyScores(v128.load(packet + XS + 16 * (pair & 1)), y, box, toHigh));
  }
}

/** Writes the eight scores that come of the gaps along x, y and, if `solid`, z. */
function storeScores(
  scores: usize,
  left: v128,
  right: v128,
  down: v128,
  deep: v128,
  solid: bool,
  metric: i32,
): void {
  const first = i64x2.shuffle(down, down, 0, 0);
  const second = i64x2.shuffle(down, down, 1, 1);
  let a = f64x2.add(left, first);
  let b = f64x2.add(right, first);
  let c = f64x2.add(left, second);
  let d = f64x2.add(right, second);
  if (metric > <i32>L1) {
    a = f64x2.pmax(f64x2.pmax(left, first), deep);
    b = f64x2.pmax(f64x2.pmax(right, first), deep);
    c = f64x2.pmax(f64x2.pmax(left, second), deep);
    d = f64x2.pmax(f64x2.pmax(right, second), deep);
  } else if (solid) {
    a = f64x2.add(a, deep);
    b = f64x2.add(b, deep);
    c = f64x2.add(c, deep);
    d = f64x2.add(d, deep);
  }
  v128.store(scores, a);
  v128.store(scores, b, 16);
  v128.store(scores, c, 32);
  v128.store(scores, d, 48);
}

/** A bit for each lane whose score is no more than its bound. */
function lanesWithin(scores: usize, bounds: usize): i32 {
  const first = i32x4.shuffle(
    f64x2.le(v128.load(scores), v128.load(bounds)),
    f64x2.le(v128.load(scores, 16), v128.load(bounds, 16)),
    0,
    2,
    4,
    6,
  );
  const second = i32x4.shuffle(
    f64x2.le(v128.load(scores, 32), v128.load(bounds, 32)),
    f64x2.le(v128.load(scores, 48), v128.load(bounds, 48)),
    0,
    2,
    4,
    6,
  );
  return i32x4.bitmask(first) | (i32x4.bitmask(second) << 4);
}

function scoreBox(box: usize, scores: usize): void {
  const bytes = siteBytes;
  if (!usual) {
    scoreAnyhow(box, bytes, scores);
    return;
  }
  const at = packet;
  const metric = norm;
  const high = box + bytes;
  const lowX = v128.load64_splat(box);
  const highX = v128.load64_splat(high);
  storeScores(
    scores,
    termOf(nearGap(v128.load(at, XS), lowX, highX), metric),
    termOf(nearGap(v128.load(at, XS + 16), lowX, highX), metric),
    termOf(nearGap(v128.load(at, YS), v128.load64_splat(box, 8), v128.load64_splat(high, 8)), metric),
    bytes > 16
      ? termOf(
          nearGap(v128.load64_splat(point, 16), v128.load64_splat(box, 16), v128.load64_splat(high, 16)),
          metric,
        )
      : f64x2.splat(0),
    bytes > 16,
    metric,
  );
}

function isBefore(score: f64, label: i32, entry: usize): bool {
  return score < load<f64>(entry) || (score == load<f64>(entry) && label < load<i32>(entry, 8));
}

/** Puts a site in its place among the entries from `first` to `entry`, whose own is lost. */
function insert(first: usize, entry: usize, score: f64, label: i32, site: i32): void {
  for (; entry > first && isBefore(score, label, entry - ENTRY); entry -= ENTRY)
    v128.store(entry, v128.load(entry - ENTRY));
  store<f64>(entry, score);
  store<i32>(entry, label, 8);
  store<i32>(entry, site, 12);
}

/** Offers a site to some lanes, whose scores for it are in the packet. */
function offer(site: i32, lanes: i32): void {
  const label = load<i32>(siteLabels + (site << 2));
  const marks = listed;
  const at = packet;
  do {
    const lane = ctz(lanes);
    const first = answers + lane * answerBytes;
    const last = first + answerBytes - ENTRY;
    const score = load<f64>(at + (lane << 3), SCORES);
    if (!isBefore(score, label, last)) continue;
    const dropped = marks + load<i32>(last, 12);
    store<u8>(dropped, (<i32>load<u8>(dropped)) ^ (1 << lane));
    store<u8>(marks + site, (<i32>load<u8>(marks + site)) | (1 << lane));
    insert(first, last, score, label, site);
    if (load<f64>(last) < reach) store<f64>(at + (lane << 3), load<f64>(last), BOUNDS);
  } while ((lanes &= lanes - 1));
}

function scanLeaf(start: i32, end: i32, wanted: i32): void {
  const at = packet;
  const bytes = siteBytes;
  const marks = listed;
  let site = start;
  let place = coordinates + start * bytes;
  if (!usual || norm != <i32>L2) {
    do {
      if (usual) {
        const x = v128.load64_splat(place);
        storeScores(
          at + SCORES,
          f64x2.abs(f64x2.sub(v128.load(at, XS), x)),
          f64x2.abs(f64x2.sub(v128.load(at, XS + 16), x)),
          f64x2.abs(f64x2.sub(v128.load(at, YS), v128.load64_splat(place, 8))),
          bytes > 16
            ? f64x2.abs(f64x2.sub(v128.load64_splat(point, 16), v128.load64_splat(place, 16)))
            : f64x2.splat(0),
          bytes > 16,
          norm,
        );
      } else scoreAnyhow(place, 0, at + SCORES);
      const lanes = lanesWithin(at + SCORES, at + BOUNDS) & wanted & ~(<i32>load<u8>(marks + site));
      if (lanes) offer(site, lanes);
      place += bytes;
    } while (++site < end);
    return;
  }
  // The commonest case keeps its scores in registers until a lane wants one.
  do {
    const x = v128.load64_splat(place);
    const left = termOf(f64x2.sub(v128.load(at, XS), x), 0);
    const right = termOf(f64x2.sub(v128.load(at, XS + 16), x), 0);
    const down = termOf(f64x2.sub(v128.load(at, YS), v128.load64_splat(place, 8)), 0);
    const first = i64x2.shuffle(down, down, 0, 0);
    const second = i64x2.shuffle(down, down, 1, 1);
    let a = f64x2.add(left, first);
    let b = f64x2.add(right, first);
    let c = f64x2.add(left, second);
    let d = f64x2.add(right, second);
    if (bytes > 16) {
      const deep = termOf(f64x2.sub(v128.load64_splat(point, 16), v128.load64_splat(place, 16)), 0);
      a = f64x2.add(a, deep);
      b = f64x2.add(b, deep);
      c = f64x2.add(c, deep);
      d = f64x2.add(d, deep);
    }
    const upper = v128.or(f64x2.le(a, v128.load(at, BOUNDS)), f64x2.le(b, v128.load(at, BOUNDS + 16)));
    const lower = v128.or(f64x2.le(c, v128.load(at, BOUNDS + 32)), f64x2.le(d, v128.load(at, BOUNDS + 48)));
    if (i64x2.bitmask(v128.or(upper, lower)) && load<u8>(marks + site) != 255) {
      v128.store(at, a, SCORES);
      v128.store(at, b, SCORES + 16);
      v128.store(at, c, SCORES + 32);
      v128.store(at, d, SCORES + 48);
      const lanes = lanesWithin(at + SCORES, at + BOUNDS) & wanted & ~(<i32>load<u8>(marks + site));
      if (lanes) offer(site, lanes);
    }
    place += bytes;
  } while (++site < end);
}

/** Measures a lane's answer from its new cell, and puts it in order again. */
function refresh(lane: i32): void {
  const x = v128.load64_splat(packet + ((lane & 3) << 3), XS);
  const y = v128.load64_splat(packet + ((lane >> 2) << 3), YS);
  const xy = i64x2.shuffle(x, y, 0, 2);
  const sites = coordinates;
  const bytes = siteBytes;
  const metric = usual ? norm : -1;
  const first = answers + lane * answerBytes;
  const end = first + answerBytes;
  let entry = first;
  let before = -Infinity;
  do {
    const site = sites + load<i32>(entry, 12) * bytes;
    let total = termOf(f64x2.sub(xy, v128.load(site)), metric);
    total = join(total, i64x2.shuffle(total, total, 1, 0), metric);
    if (metric < 0) total = anyScores(x, y, site, 0);
    else if (bytes > 16)
      total = join(
        total,
        termOf(f64x2.sub(v128.load64_splat(point, 16), v128.load64_splat(site, 16)), metric),
        metric,
      );
    const score = f64x2.extract_lane(total, 0);
    if (score > before) store<f64>(entry, (before = score));
    else insert(first, entry, score, load<i32>(entry, 8), load<i32>(entry, 12));
  } while ((entry += ENTRY) < end);
  store<f64>(packet + (lane << 3), before < reach ? before : reach, BOUNDS);
}

/** Whether a waiting node could still hold a better site for some lane. */
function isPromising(waiting: usize): bool {
  let lanes = lanesWithin(waiting, packet + BOUNDS);
  for (; lanes; lanes &= lanes - 1) {
    const lane = ctz(lanes);
    const label = load<i32>(lowest + (load<i32>(waiting, 64) << 2));
    if (isBefore(load<f64>(waiting + (lane << 3)), label, answers + (lane + 1) * answerBytes - ENTRY)) break;
  }
  return lanes != 0;
}

/** Brings the answers of the `wanted` lanes up to date, and returns how many sites that measured. */
function searchPacket(wanted: i32): i32 {
  for (let lane = 0; lane < LANES; lane++) {
    if ((wanted >> lane) & 1) refresh(lane);
    else store<f64>(packet + (lane << 3), -Infinity, BOUNDS);
  }
  const bottom = packet + STACK;
  const bytes = siteBytes;
  const middle = ctz(wanted >> 1 ? wanted & ~1 : wanted) << 3;
  let measured = 0;
  let top = bottom;
  let node = 0;
  let children = packet + CHILDREN;
  do {
    const start = load<i32>(nodes + (node << 3));
    const next = load<i32>(nodes + (node << 3), 4);
    if (start < 0) {
      const second = children + WAITING;
      scoreBox(boxes + 2 * next * bytes, children);
      scoreBox(boxes + 2 * (next + 1) * bytes, second);
      store<u64>(children, ((<u64>(second + WAITING)) << 32) | (<u64>next), 64);
      store<u64>(second, ((<u64>(second + WAITING)) << 32) | (<u64>(next + 1)), 64);
      // The more promising child goes on top.
      const toNearer =
        WAITING & -(i64x2.bitmask(f64x2.lt(v128.load(second + middle), v128.load(children + middle))) & 1);
      store<usize>(top, second - toNearer);
      store<usize>(top, children + toNearer, 4);
      top += 8;
    } else {
      measured += next - start;
      scanLeaf(start, next, wanted);
    }
    for (node = -1; node < 0 && top > bottom;) {
      const waiting = load<usize>((top -= 4));
      children = load<usize>(waiting, 68);
      if (isPromising(waiting)) node = load<i32>(waiting, 64);
    }
  } while (node >= 0);
  return measured;
}

function positionOf(axis: usize, index: i32): f64 {
  const origin = point + 2 * siteBytes + 8 * axis;
  return load<f64>(origin) + <f64>index * load<f64>(origin + siteBytes);
}

/**
 * Labels `width` by `height` cells from (x, y), in the plane that the point lies in. `labels` and `within`, which may
 * be 0, are the addresses for the first cell, and rows are `stride` cells apart. Returns how many sites it measured,
 * each for up to eight cells.
 */
export function searchPlane(
  x: i32,
  y: i32,
  width: i32,
  height: i32,
  stride: i32,
  labels: usize,
  within: usize,
): f64 {
  const at = packet;
  const packets = (width + 3) >> 2;
  let measured: f64 = 0;
  for (let row = 0; row < height; row += 2) {
    if (siteBytes > 8) v128.store(at, f64x2(positionOf(1, y + row), positionOf(1, y + row + 1)), YS);
    for (let step = 0; step < packets; step++) {
      // To and fro, so that each packet lies beside the last.
      const column = (row & 2 ? packets - 1 - step : step) << 2;
      const inRow = (1 << min(4, width - column)) - 1;
      let wanted = row + 1 < height ? inRow * 17 : inRow;
      for (let lanes = within ? wanted : 0; lanes; lanes &= lanes - 1) {
        const lane = ctz(lanes);
        if (!load<u8>(within + (row + (lane >> 2)) * stride + column + (lane & 3))) wanted ^= 1 << lane;
      }
      if (!wanted) continue;
      for (let k = 0; k < 4; k++) store<f64>(at + (k << 3), positionOf(0, x + column + k), XS);
      measured += searchPacket(wanted);
      for (; wanted; wanted &= wanted - 1) {
        const lane = ctz(wanted);
        let target = labels + ((((row + (lane >> 2)) * stride + column + (lane & 3)) * ranks) << 2);
        const end = target + (ranks << 2);
        let entry = answers + lane * answerBytes;
        const last = entry + answerBytes;
        do {
          store<i32>(target, load<i32>(entry, 8));
          target += 4;
        } while ((entry += ENTRY) < last);
        for (; target < end; target += 4) store<i32>(target, -1);
      }
    }
  }
  return measured;
}

/** The best site of the first cell of the last packet. */
export function lastSite(): i32 {
  return load<i32>(answers, 12);
}
