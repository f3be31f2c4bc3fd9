/**
 * `hilbert` and `raster` along one path: the twin of gotsman-lindenbaum.ts, which explains the method.
 *
 * Invariant: every site but the leader has a record, in the head or the tail, whose distance less the l1 length of the
 * move from its reference is a lower bound. A site goes unmeasured only if that bound is above the leader's distance by
 * more than rounding could undo, so it can neither win nor tie.
 *
 * Four points of the path are taken together, as in locally-sorted.simd.ts: records are tested from their centre, and
 * an unsafe one is measured from all four. As in the paper, not even the leader is measured while all others are safe
 * from its upper bound.
 */
import { allX, allY, allZ, greatestLane, lastPair, leastLane, sumOfLanes } from '../search/lanes.simd.js';
import {
  DISTANCE,
  FROM_X,
  FROM_Y,
  FROM_Z,
  head,
  headCount,
  leader,
  openList,
  PAGE,
  PAGE_RECORDS,
  promote,
  rewrite,
  secureTail,
  SITE,
  sortAfresh,
  tailDistance,
  tailFrom,
  thresholdFor,
} from '../search/record-list.simd.js';
import {
  costsFrom,
  costsOf,
  gapsBetween,
  height,
  type L1,
  type L2,
  LABEL,
  legsOf,
  lengthsOf,
  type Linf,
  placeOf,
  positionsAlong,
  roughCostsOf,
  roughSpacing,
  siteCount,
  width,
  winnersAfter,
} from '../search/scene.simd.js';
import { STOP } from '../search/traversal.simd.js';

let evaluations: i64 = 0;
/** How far from the last point that was searched its winner is sure to stay so. */
let leeway: f32 = 0;

/** The labels at four points, given their indices along each axis, and roughly where their centre and the last are. */
function search<Metric>(columns: v128, rows: v128, slices: v128, centre: v128, last: v128): v128 {
  const offsets = lengthsOf<Metric>(
    roughCostsOf<Metric>(
      legsOf<Metric>(f32x4.mul(f32x4.convert_i32x4_s(columns), allX(roughSpacing)), allX(centre)),
      legsOf<Metric>(f32x4.mul(f32x4.convert_i32x4_s(rows), allY(roughSpacing)), allY(centre)),
      legsOf<Metric>(f32x4.mul(f32x4.convert_i32x4_s(slices), allZ(roughSpacing)), allZ(centre)),
    ),
  );
  const firstXs = positionsAlong(0, columns);
  const firstYs = positionsAlong(1, rows);
  const firstZs = positionsAlong(2, slices);
  const secondXs = positionsAlong(0, lastPair(columns));
  const secondYs = positionsAlong(1, lastPair(rows));
  const secondZs = positionsAlong(2, lastPair(slices));

  let firstBest: v128, secondBest: v128, distances: v128, threshold: f32, tailDrift: f32;
  for (let fresh = false; ; fresh = true) {
    firstBest = costsFrom<Metric>(placeOf(leader), firstXs, firstYs, firstZs);
    secondBest = costsFrom<Metric>(placeOf(leader), secondXs, secondYs, secondZs);
    const rough = v128.shuffle<f32>(
      f32x4.demote_f64x2_zero(firstBest),
      f32x4.demote_f64x2_zero(secondBest),
      0,
      1,
      4,
      5,
    );
    distances = lengthsOf<Metric>(rough);
    threshold = thresholdFor(greatestLane(f32x4.add(distances, offsets)));
    tailDrift = sumOfLanes(gapsBetween(centre, tailFrom));
    evaluations += 4;
    if (secureTail<Metric>(tailDrift, threshold, fresh)) break;
    sortAfresh<Metric>(centre, greatestLane(offsets));
    evaluations += siteCount;
  }

  let winners = v128.load32_splat(placeOf(leader), LABEL);
  /** The record of the site that wins at the last point, unless that is the leader. */
  let successor: usize = 0;
  // The least of the lower bounds at the centre, among the safe; and of the distances at the last point, among the rest.
  let bounds = f32x4.splat(tailDistance - tailDrift);
  let measured = f32x4.splat(Infinity);
  for (let page = head, left = headCount; left > 0; page += PAGE, left -= PAGE_RECORDS) {
    let unsafe = 0;
    for (let records = page + ((min(left, PAGE_RECORDS) - 4) << 2); records >= page; records -= 16) {
      const drifts = f32x4.add(
        f32x4.add(
          gapsBetween(allX(centre), v128.load(records, FROM_X)),
          gapsBetween(allY(centre), v128.load(records, FROM_Y)),
        ),
        gapsBetween(allZ(centre), v128.load(records, FROM_Z)),
      );
      const four = f32x4.sub(v128.load(records, DISTANCE), drifts);
      const doubts = f32x4.le(four, f32x4.splat(threshold));
      unsafe = (unsafe << 4) | i32x4.bitmask(doubts);
      // An unsafe lane becomes NaN, which pmin passes over.
      bounds = f32x4.pmin(bounds, v128.or(four, doubts));
    }
    evaluations += popcnt(unsafe) << 2;
    for (; unsafe != 0; unsafe &= unsafe - 1) {
      const record = page + (ctz(unsafe) << 2);
      const place = placeOf(load<i32>(record, SITE));
      const x = v128.load64_splat(place);
      const y = v128.load64_splat(place, 8);
      const z = v128.load64_splat(place, 16);
      const first = costsOf<Metric>(f64x2.sub(firstXs, x), f64x2.sub(firstYs, y), f64x2.sub(firstZs, z));
      const second = costsOf<Metric>(f64x2.sub(secondXs, x), f64x2.sub(secondYs, y), f64x2.sub(secondZs, z));
      winners = winnersAfter(winners, firstBest, secondBest, v128.load32_splat(place, LABEL), first, second);
      firstBest = f64x2.pmin(firstBest, first);
      secondBest = f64x2.pmin(secondBest, second);
      successor = select(record, successor, i32x4.extract_lane(winners, 3) == load<i32>(place, LABEL));
      const lengths = lengthsOf<Metric>(f32x4.demote_f64x2_zero(second));
      rewrite(record, f32x4.extract_lane(lengths, 1), last);
      measured = f32x4.pmin(measured, lengths);
    }
  }

  const distance = f32x4.extract_lane(distances, 3);
  // This is negative if the leader has been beaten.
  const rivals = f32x4.pmin(
    f32x4.sub(bounds, v128.shuffle<f32>(offsets, offsets, 3, 3, 3, 3)),
    allY(measured),
  );
  leeway = (leastLane(rivals) - thresholdFor(distance)) * 0.5;
  if (successor != 0) promote(successor, distance, last);
  return winners;
}

function isAnyWanted(within: usize, cells: v128): bool {
  const first =
    load<u8>(within + i32x4.extract_lane(cells, 0)) | load<u8>(within + i32x4.extract_lane(cells, 1));
  return (
    (first |
      load<u8>(within + i32x4.extract_lane(cells, 2)) |
      load<u8>(within + i32x4.extract_lane(cells, 3))) !=
    0
  );
}

function follow<Metric>(path: usize, end: usize, within: usize, labels: usize): void {
  // The indices of the last point that was searched, and its label in each lane.
  let anchor = i32x4.splat(0);
  let standing = i32x4.splat(0);
  for (let stop = path; stop < end; stop += 4 * STOP) {
    const a = v128.load(stop);
    const b = v128.load(stop, STOP);
    const c = v128.load(stop, 2 * STOP);
    const d = v128.load(stop, 3 * STOP);
    const firstPairs = v128.shuffle<i32>(a, b, 0, 4, 1, 5);
    const secondPairs = v128.shuffle<i32>(c, d, 0, 4, 1, 5);
    const columns = v128.shuffle<i64>(firstPairs, secondPairs, 0, 2);
    const rows = v128.shuffle<i64>(firstPairs, secondPairs, 1, 3);
    const slices = v128.shuffle<i64>(
      v128.shuffle<i32>(a, b, 2, 6, 3, 7),
      v128.shuffle<i32>(c, d, 2, 6, 3, 7),
      0,
      2,
    );
    const cells = i32x4.add(
      columns,
      i32x4.mul(i32x4.splat(width), i32x4.add(rows, i32x4.mul(i32x4.splat(height), slices))),
    );
    if (within != 0 && !isAnyWanted(within, cells)) continue;

    // The furthest that any of the four has moved along each axis.
    const low = i32x4.min_s(i32x4.min_s(a, b), i32x4.min_s(c, d));
    const high = i32x4.max_s(i32x4.max_s(a, b), i32x4.max_s(c, d));
    const moves = f32x4.convert_i32x4_s(i32x4.max_s(i32x4.sub(high, anchor), i32x4.sub(anchor, low)));
    let winners = standing;
    if (sumOfLanes(f32x4.mul(moves, roughSpacing)) >= leeway) {
      const ends = f32x4.add(f32x4.convert_i32x4_s(low), f32x4.convert_i32x4_s(high));
      const centre = f32x4.mul(f32x4.mul(ends, f32x4.splat(0.5)), roughSpacing);
      winners = search<Metric>(
        columns,
        rows,
        slices,
        centre,
        f32x4.mul(f32x4.convert_i32x4_s(d), roughSpacing),
      );
      anchor = d;
      standing = v128.shuffle<i32>(winners, winners, 3, 3, 3, 3);
    }
    const offsets = i32x4.shl(cells, 2);
    v128.store32_lane(labels + i32x4.extract_lane(offsets, 0), winners, 0);
    v128.store32_lane(labels + i32x4.extract_lane(offsets, 1), winners, 1);
    v128.store32_lane(labels + i32x4.extract_lane(offsets, 2), winners, 2);
    v128.store32_lane(labels + i32x4.extract_lane(offsets, 3), winners, 3);
  }
}

/** Labels the cells of a path, and returns how many distances it measured. `power` is 2, 1, or 0 for L∞. */
export function followPath(
  power: i32,
  path: usize,
  end: usize,
  limit: i32,
  scratch: usize,
  within: usize,
  labels: usize,
): f64 {
  openList(scratch, limit);
  leeway = 0;
  evaluations = 0;
  if (power == 2) follow<L2>(path, end, within, labels);
  else if (power == 1) follow<L1>(path, end, within, labels);
  else follow<Linf>(path, end, within, labels);
  return <f64>evaluations;
}
