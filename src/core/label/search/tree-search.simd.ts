/**
 * The search of the site tree under L2, L1 and L∞, for any order, nearest or furthest: the twin of tree-search.ts.
 *
 * A packet of eight cells, four along x in each of two rows, goes down the tree together. Each starts from the answer
 * that its lane last had, measured afresh, which leaves few nodes to open. A node's score is summed in the same order
 * as a site's, from gaps that are no larger, so rounding never lifts it above one of its sites'; and it is passed over
 * only if, in every lane, that score and then its lowest label are behind the last of the answer.
 */
import { L2 } from '../gauge.kernel.js';
import {
  bytesForAnswers,
  coordinates,
  labelOf,
  listed,
  admit,
  openAnswers,
  refresh,
  writeLabels,
} from './answers.simd.js';
import {
  BOUNDS,
  LANES,
  lanesAhead,
  norm,
  openPacket,
  packet,
  PACKET_BYTES,
  point,
  positionOf,
  scoreAnyhow,
  scoreBox,
  SCORES,
  siteBytes,
  storeScores,
  termOf,
  usual,
  XS,
  YS,
} from './packet.simd.js';
import { MAX_DEPTH } from './site-tree.kernel.js';

export { lastSite } from './answers.simd.js';

/** A node that waits its turn: a score for each lane, its number, and the room for its children. */
const WAITING: usize = 80;

// The scratch memory after the packet: the addresses of the waiting nodes; those nodes, a pair for each level.
const STACK: usize = PACKET_BYTES;
const CHILDREN: usize = STACK + 4 * MAX_DEPTH;
const ANSWERS: usize = CHILDREN + 2 * WAITING * MAX_DEPTH;

let nodes: usize = 0;
let boxes: usize = 0;
let lowest: usize = 0;

export function treeScratchBytes(sites: i32, order: i32): f64 {
  return <f64>ANSWERS + bytesForAnswers(sites, order);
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
  furthest: bool,
  greatestScore: f64,
  scratch: usize,
): void {
  nodes = treeNodes;
  boxes = treeBoxes;
  lowest = lowestLabels;
  openPacket(scratch, geometry, dimensions, periodic, metric, furthest);
  openAnswers(scratch + ANSWERS, sites, labels, count, order, greatestScore);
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
      const lanes = lanesAhead(at + SCORES, labelOf(site)) & wanted & ~(<i32>load<u8>(marks + site));
      if (lanes) admit(site, lanes);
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
      const lanes = lanesAhead(at + SCORES, labelOf(site)) & wanted & ~(<i32>load<u8>(marks + site));
      if (lanes) admit(site, lanes);
    }
    place += bytes;
  } while (++site < end);
}

/** Whether a waiting node could still hold a better site for some lane. */
function isPromising(waiting: usize): bool {
  return lanesAhead(waiting, load<i32>(lowest + (load<i32>(waiting, 64) << 2))) != 0;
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
        writeLabels(lane, labels, (row + (lane >> 2)) * stride + column + (lane & 3));
      }
    }
  }
  return measured;
}
