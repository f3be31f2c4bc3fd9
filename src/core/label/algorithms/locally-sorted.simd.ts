/**
 * `locally-sorted` on a grid: the twin of locally-sorted.ts, which explains the method. Its cells, here called blocks,
 * are boxes of grid points, so each list is made once, used up and forgotten.
 *
 * Invariant: a block's list holds every site that wins or ties at any of its points, in the order of a lower bound on
 * the site's cost there. Four points go down the list together, with brute force's own sums, until the bound is above
 * the best cost of each.
 */
import { allX, allY, allZ, lastPair, leastLane } from '../search/lanes.simd.js';
import {
  blur,
  costsOf,
  depth,
  gapsBetween,
  height,
  type L1,
  type L2,
  LABEL,
  type Linf,
  placeOf,
  positionsAlong,
  ROUGH_BLOCK,
  roughCoordinates,
  roughCostsOf,
  roughSpacing,
  siteCount,
  SLACK,
  width,
  winnersAfter,
} from '../search/scene.simd.js';
import { costs, costsEnd, sortedCosts, sortedSites, sortWithin } from '../search/sort.simd.js';

// An entry of a list is a copy of a site's place, and then the site's least cost in the block.
const BOUND: usize = 32;
const ENTRY: usize = 40;

export function blockListBytes(count: i32): usize {
  return <usize>(count + 1) * ENTRY;
}

/** Lists the sites for the block from one corner up to another, both included. An infinite bound ends the list. */
function listBlock<Metric>(low: v128, high: v128, list: usize): void {
  const halfStep = f32x4.mul(roughSpacing, f32x4.splat(0.5));
  const centre = f32x4.mul(f32x4.convert_i32x4_u(i32x4.add(low, high)), halfStep);
  const half = f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(i32x4.sub(high, low)), halfStep), f32x4.splat(blur));
  const centreX = allX(centre);
  const centreY = allY(centre);
  const centreZ = allZ(centre);
  const halfX = allX(half);
  const halfY = allY(half);
  const halfZ = allZ(half);

  // No point of the block has to settle for more than any one site's greatest cost in it.
  let reach = f32x4.splat(Infinity);
  for (let at = costs, end = costsEnd, block = roughCoordinates; at < end; at += 16, block += ROUGH_BLOCK) {
    const x = gapsBetween(v128.load(block), centreX);
    const y = gapsBetween(v128.load(block, 16), centreY);
    const z = gapsBetween(v128.load(block, 32), centreZ);
    reach = f32x4.pmin(
      reach,
      roughCostsOf<Metric>(f32x4.add(x, halfX), f32x4.add(y, halfY), f32x4.add(z, halfZ)),
    );
    v128.store(at, roughCostsOf<Metric>(excess(x, halfX), excess(y, halfY), excess(z, halfZ)));
  }

  const count = sortWithin(leastLane(reach) * (1 + SLACK));
  for (let at = 0; at < count; at++, list += ENTRY) {
    const place = placeOf(load<i32>(sortedSites + (at << 2)));
    v128.store(list, v128.load(place));
    v128.store(list, v128.load(place, 16), 16);
    store<f64>(list, <f64>(load<f32>(sortedCosts + (at << 2)) * (1 - SLACK)), BOUND);
  }
  store<f64>(list, Infinity, BOUND);
}

function excess(gaps: v128, allowed: v128): v128 {
  return f32x4.sub(f32x4.pmax(gaps, allowed), allowed);
}

/** Returns how many distances it measured. */
function searchBlock<Metric>(low: v128, high: v128, list: usize, labels: usize): i64 {
  const right = i32x4.extract_lane(high, 0);
  let evaluations: i64 = 0;
  for (let left = i32x4.extract_lane(low, 0); left <= right; left += 4) {
    // Past the block's edge, lanes repeat its last point.
    const lanes = min(4, right - left + 1);
    const columns = i32x4.min_s(i32x4.add(i32x4.splat(left), i32x4(0, 1, 2, 3)), i32x4.splat(right));
    const firstXs = positionsAlong(0, columns);
    const secondXs = positionsAlong(0, lastPair(columns));
    let walked: u64 = 0;
    for (let slice = i32x4.extract_lane(low, 2); slice <= i32x4.extract_lane(high, 2); slice++) {
      const zs = positionsAlong(2, i32x4.splat(slice));
      for (let row = i32x4.extract_lane(low, 1); row <= i32x4.extract_lane(high, 1); row++) {
        const ys = positionsAlong(1, i32x4.splat(row));
        let y = f64x2.sub(ys, v128.load64_splat(list, 8));
        let z = f64x2.sub(zs, v128.load64_splat(list, 16));
        let firstBest = costsOf<Metric>(f64x2.sub(firstXs, v128.load64_splat(list)), y, z);
        let secondBest = costsOf<Metric>(f64x2.sub(secondXs, v128.load64_splat(list)), y, z);
        let winners = v128.load32_splat(list, LABEL);
        let entry = list + ENTRY;
        for (
          ;
          v128.any_true(f64x2.le(v128.load64_splat(entry, BOUND), f64x2.pmax(firstBest, secondBest)));
          entry += ENTRY
        ) {
          const x = v128.load64_splat(entry);
          y = f64x2.sub(ys, v128.load64_splat(entry, 8));
          z = f64x2.sub(zs, v128.load64_splat(entry, 16));
          const first = costsOf<Metric>(f64x2.sub(firstXs, x), y, z);
          const second = costsOf<Metric>(f64x2.sub(secondXs, x), y, z);
          winners = winnersAfter(
            winners,
            firstBest,
            secondBest,
            v128.load32_splat(entry, LABEL),
            first,
            second,
          );
          firstBest = f64x2.pmin(firstBest, first);
          secondBest = f64x2.pmin(secondBest, second);
        }
        walked += entry - list;
        let target = labels + ((<usize>(left + width * (row + height * slice))) << 2);
        if (lanes == 4) v128.store(target, winners);
        else {
          for (let lane = 0; lane < lanes; lane++, target += 4) {
            v128.store32_lane(target, winners, 0);
            winners = v128.shuffle<i32>(winners, winners, 1, 2, 3, 0);
          }
        }
      }
    }
    evaluations += <i64>(walked / ENTRY) * lanes;
  }
  return evaluations;
}

function isWanted(low: v128, high: v128, within: usize): bool {
  for (let slice = i32x4.extract_lane(low, 2); slice <= i32x4.extract_lane(high, 2); slice++) {
    for (let row = i32x4.extract_lane(low, 1); row <= i32x4.extract_lane(high, 1); row++) {
      const start = within + width * (row + height * slice);
      for (let x = i32x4.extract_lane(low, 0); x <= i32x4.extract_lane(high, 0); x++)
        if (load<u8>(start + x) != 0) return true;
    }
  }
  return false;
}

function labelBlock<Metric>(low: v128, high: v128, list: usize, labels: usize): i64 {
  listBlock<Metric>(low, high, list);
  return 2 * <i64>siteCount + searchBlock<Metric>(low, high, list, labels);
}

/**
 * Labels the blocks from `first` to `end`, counted x fastest, and returns how many distances it measured. `power` is
 * 2, 1, or 0 for L∞.
 */
export function searchBlocks(
  power: i32,
  first: i32,
  end: i32,
  blockWidth: i32,
  blockHeight: i32,
  blockDepth: i32,
  list: usize,
  within: usize,
  labels: usize,
): f64 {
  const size = i32x4(width, height, depth, 0);
  const sides = i32x4(blockWidth, blockHeight, blockDepth, 0);
  const across = (width + blockWidth - 1) / blockWidth;
  const down = (height + blockHeight - 1) / blockHeight;
  let evaluations: i64 = 0;
  for (let block = first; block < end; block++) {
    const row = block / across;
    const low = i32x4.mul(i32x4(block - row * across, row % down, row / down, 0), sides);
    const high = i32x4.sub(i32x4.min_s(i32x4.add(low, sides), size), i32x4(1, 1, 1, 0));
    if (within != 0 && !isWanted(low, high, within)) continue;
    if (power == 2) evaluations += labelBlock<L2>(low, high, list, labels);
    else if (power == 1) evaluations += labelBlock<L1>(low, high, list, labels);
    else evaluations += labelBlock<Linf>(low, high, list, labels);
  }
  return <f64>evaluations;
}
