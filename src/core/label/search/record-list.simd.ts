/**
 * The list of records that gotsman-lindenbaum.simd.ts keeps along a path: a leader, a head and a sorted tail. Only as
 * much of the tail is sorted as the limit can reach, and one last bound stands for the rest.
 */
import { allX, allY, allZ, leastLane, sumOfLanes } from './lanes.simd.js';
import {
  blur,
  type L2,
  legsOf,
  lengthOf,
  lengthsOf,
  ROUGH_BLOCK,
  roughCoordinates,
  roughCostsOf,
  roughSpacing,
  siteCount,
  SLACK,
} from './scene.simd.js';
import { costs, costsEnd, countWithin, sortedCosts, sortedSites, sortWithin } from './sort.simd.js';

// The head lies in pages of 32 records, field by field, so that one word tells which of a page are unsafe.
export const PAGE_RECORDS = 32;
export const DISTANCE: usize = 0;
export const FROM_X: usize = 128;
export const FROM_Y: usize = 256;
export const FROM_Z: usize = 384;
export const SITE: usize = 512;
export const PAGE: usize = 640;

/** The most times that `margin` is adjusted for one sort. */
const MAX_TRIES = 6;

export let head: usize = 0;
export let headCount = 0;
let limit = 0;
export let leader = 0;
// The tail: its reference, its first record's distance, and how many sites are sorted, the first leader included.
export let tailFrom: v128 = i32x4(0, 0, 0, 0);
export let tailDistance: f32 = 0;
let sortedCount = 0;
// No site that was left unsorted is nearer than `horizon`, which is `margin` beyond those that had to be sorted.
let horizon: f32 = 0;
let margin: f32 = 0;

export function headBytes(count: i32): usize {
  return <usize>(count / PAGE_RECORDS + 1) * PAGE;
}

/** A site that is certainly further than this is safe from one at that distance. */
export function thresholdFor(distance: f32): f32 {
  return distance * (1 + SLACK) + blur;
}

function noteTail<Metric>(): void {
  const first = headCount + 1;
  tailDistance = first < sortedCount ? lengthOf<Metric>(load<f32>(sortedCosts + (first << 2))) : horizon;
}

/** Measures every site, and sorts about `limit` of the nearest, with all that could win within `spread` of the point. */
export function sortAfresh<Metric>(point: v128, spread: f32): void {
  const x = allX(point);
  const y = allY(point);
  const z = allZ(point);
  let least = f32x4.splat(Infinity);
  for (let at = costs, end = costsEnd, block = roughCoordinates; at < end; at += 16, block += ROUGH_BLOCK) {
    const four = roughCostsOf<Metric>(
      legsOf<Metric>(x, v128.load(block)),
      legsOf<Metric>(y, v128.load(block, 16)),
      legsOf<Metric>(z, v128.load(block, 32)),
    );
    v128.store(at, four);
    least = f32x4.pmin(least, four);
  }
  const needed = thresholdFor(lengthOf<Metric>(leastLane(least)) + 2 * spread);
  let reach = f32.MAX_VALUE;
  // The last sort's margin is seldom far out.
  for (
    let tries = 0, low: f32 = 0, high: f32 = 0, growth: f32 = 1.3;
    siteCount > limit + 4;
    growth *= growth
  ) {
    reach = needed + margin;
    if (sizeof<Metric>() == sizeof<L2>()) reach *= reach;
    if (++tries == MAX_TRIES) break;
    const count = countWithin(reach);
    if (count <= limit - (limit >> 2)) low = margin;
    else if (count > limit + (limit >> 1) + 4) high = margin;
    else break;
    margin = high == 0 ? low * growth : low == 0 ? high / growth : (low + high) / 2;
    margin = min(max(margin, blur), blur / (SLACK * SLACK));
  }
  sortedCount = sortWithin(reach);
  v128.store(sortedCosts + (sortedCount << 2), f32x4.splat(Infinity));
  horizon = lengthOf<Metric>(reach);
  leader = load<i32>(sortedSites);
  headCount = 0;
  tailFrom = point;
  noteTail<Metric>();
}

/** Moves four records from the tail to the head. Any past the last are infinitely far, and so always safe. */
function growHead<Metric>(): void {
  const records = head + <usize>(headCount >> 5) * PAGE + ((headCount & (PAGE_RECORDS - 1)) << 2);
  const first = (headCount + 1) << 2;
  v128.store(records, lengthsOf<Metric>(v128.load(sortedCosts + first)), DISTANCE);
  v128.store(records, allX(tailFrom), FROM_X);
  v128.store(records, allY(tailFrom), FROM_Y);
  v128.store(records, allZ(tailFrom), FROM_Z);
  v128.store(records, v128.load(sortedSites + first), SITE);
  headCount += 4;
  noteTail<Metric>();
}

export function rewrite(record: usize, distance: f32, from: v128): void {
  store<f32>(record, distance, DISTANCE);
  v128.store32_lane(record, from, 0, FROM_X);
  v128.store32_lane(record, from, 1, FROM_Y);
  v128.store32_lane(record, from, 2, FROM_Z);
}

/** The list starts with an empty tail that is not safe, so the first search begins with a sort. */
export function openList(scratch: usize, headLimit: i32): void {
  head = scratch;
  limit = headLimit;
  margin = 4 * sumOfLanes(roughSpacing);
  headCount = sortedCount = leader = 0;
  tailDistance = 0;
}

/** Grows the head until the tail is safe, and tells whether it is. Only a list just sorted may pass the limit. */
export function secureTail<Metric>(drift: f32, threshold: f32, fresh: bool): bool {
  while (tailDistance - drift <= threshold) {
    // What a sort at these very points left out cannot win at any of them.
    if (headCount + 1 >= sortedCount) return fresh;
    if (headCount >= limit && !fresh) return false;
    growHead<Metric>();
  }
  return true;
}

/** A record's site becomes the leader, and the old leader, measured from a point, takes its record. */
export function promote(record: usize, distance: f32, from: v128): void {
  const beaten = leader;
  leader = load<i32>(record, SITE);
  store<i32>(record, beaten, SITE);
  rewrite(record, distance, from);
}
