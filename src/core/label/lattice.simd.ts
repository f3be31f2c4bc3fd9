/**
 * `box-prune` for points of the lattice {0..2047}⁴ and up to 256 sites: the twin of `PrunedCells` in
 * label/algorithms/box-prune/pruned-cells.ts.
 *
 * Space is cut into cubic cells. A cell's list is made when a point first falls in it, and holds every site
 * that the site nearest to its centre does not beat strictly over the whole cell; so it holds every winner
 * and all that tie with one. Costs are integers below 2²⁴, so `cost << 8 | label` is exact in 32 bits and its
 * minimum is the nearest site with the lowest label.
 *
 * Sites are stored four to a group of three vectors: their (x, y) pairs, their (z, w) pairs, their labels.
 */

const L2 = 0;
const L1 = 1;

const GROUP: usize = 48;
const SLOT_BITS = 14;

// The layout of an index.
const METRIC: usize = 0;
const CELL_BITS: usize = 4;
const SITES_END: usize = 8;
const LISTS_TOP: usize = 12;
const SITES: usize = 16;
const SLOTS: usize = SITES + 64 * GROUP;
const SLOT: usize = 12; // cell key, list start, list end
const LISTS: usize = SLOTS + (SLOT << SLOT_BITS);
const SIZE: usize = LISTS + 32768 * GROUP;

export function latticeIndexBytes(): usize {
  return SIZE;
}

/** Writes site number `count` of a list. The rest of a new group repeats it, which changes no minimum. */
function append(list: usize, count: i32, xy: u32, zw: u32, label: u32): void {
  const at = list + <usize>(count >> 2) * GROUP + ((<usize>(count & 3)) << 2);
  if ((count & 3) == 0) {
    v128.store(at, i32x4.splat(xy));
    v128.store(at, i32x4.splat(zw), 16);
    v128.store(at, i32x4.splat(label), 32);
  } else {
    store<u32>(at, xy);
    store<u32>(at, zw, 16);
    store<u32>(at, label, 32);
  }
}

function listEnd(list: usize, count: i32): usize {
  return list + <usize>((count + 3) >> 2) * GROUP;
}

function forgetCells(index: usize): void {
  memory.fill(index + SLOTS, 255, LISTS - SLOTS);
  store<usize>(index, index + LISTS, LISTS_TOP);
}

/** `sites` holds four 16-bit coordinates a site, and `labels` one byte a site. */
export function openLatticeIndex(
  index: usize,
  sites: usize,
  labels: usize,
  count: i32,
  metric: i32,
  cellBits: i32,
): void {
  for (let i = 0; i < count; i++) {
    const site = sites + ((<usize>i) << 3);
    append(index + SITES, i, load<u32>(site), load<u32>(site, 4), load<u8>(labels + i));
  }
  store<i32>(index, metric, METRIC);
  store<i32>(index, cellBits, CELL_BITS);
  store<usize>(index, listEnd(index + SITES, count), SITES_END);
  forgetCells(index);
}

/** The costs of a group's four sites from one point, whose coordinate pairs fill `xy` and `zw`. */
function groupCosts(group: usize, xy: v128, zw: v128, metric: i32): v128 {
  const first = i16x8.sub(v128.load(group), xy);
  const second = i16x8.sub(v128.load(group, 16), zw);
  if (metric == L2) return i32x4.add(i32x4.dot_i16x8_s(first, first), i32x4.dot_i16x8_s(second, second));
  if (metric == L1) return i32x4.extadd_pairwise_i16x8_s(i16x8.add(i16x8.abs(first), i16x8.abs(second)));
  const larger = i16x8.max_s(i16x8.abs(first), i16x8.abs(second));
  return i32x4.shr_u(i16x8.max_s(larger, i32x4.shl(larger, 16)), 16);
}

/** The least `cost << 8 | label` in a list. */
function scan(start: usize, end: usize, xy: v128, zw: v128, metric: i32): u32 {
  let best = i32x4.splat(-1);
  let group = start;
  do {
    best = i32x4.min_u(best, v128.or(i32x4.shl(groupCosts(group, xy, zw, metric), 8), v128.load(group, 32)));
    group += GROUP;
  } while (group < end);
  best = i32x4.min_u(best, i32x4.shuffle(best, best, 2, 3, 0, 1));
  return i32x4.extract_lane(i32x4.min_u(best, i32x4.shuffle(best, best, 1, 0, 3, 2)), 0);
}

function listCell(index: usize, slot: usize, key: u32, point: v128): void {
  if (load<usize>(index, LISTS_TOP) + 64 * GROUP > index + SIZE) forgetCells(index);
  const metric = load<i32>(index, METRIC);
  const side = 1 << load<i32>(index, CELL_BITS);
  const centre = v128.or(v128.and(point, i16x8.splat(<i16>-side)), i16x8.splat(<i16>(side >> 1)));
  const xy = i32x4.splat(i32x4.extract_lane(centre, 0));
  const zw = i32x4.splat(i32x4.extract_lane(centre, 1));
  const sites = index + SITES;
  const end = load<usize>(index, SITES_END);

  const leader = scan(sites, end, xy, zw, metric);
  let at = sites;
  while (load<u32>(at, 32) != (leader & 255)) at += (at - sites) % GROUP == 12 ? GROUP - 12 : 4;
  const leaderXy = v128.load32_splat(at);
  const leaderZw = v128.load32_splat(at, 16);

  const list = load<usize>(index, LISTS_TOP);
  let count = 0;
  for (let group = sites; group < end; group += GROUP) {
    // The most that a site can gain on the leader between the centre and any point of the cell.
    const gain =
      metric == L2
        ? i32x4.mul(groupCosts(group, leaderXy, leaderZw, L1), i32x4.splat(side))
        : i32x4.splat(metric == L1 ? 4 * side : side);
    const reach = i32x4.add(gain, i32x4.splat(leader >> 8));
    for (
      let kept = i32x4.bitmask(i32x4.le_s(groupCosts(group, xy, zw, metric), reach));
      kept;
      kept &= kept - 1
    ) {
      const site = group + ((<usize>ctz(kept)) << 2);
      append(list, count++, load<u32>(site), load<u32>(site, 16), load<u32>(site, 32));
    }
  }
  store<u32>(slot, key);
  store<usize>(slot, list, 4);
  store<usize>(slot, listEnd(list, count), 8);
  store<usize>(index, listEnd(list, count), LISTS_TOP);
}

/** The label of the site nearest to the point in the low four 16-bit lanes. */
export function nearestInIndex(index: usize, point: v128): u32 {
  const cell = i16x8.shr_u(point, load<i32>(index, CELL_BITS));
  const key = <u32>i32x4.extract_lane(i8x16.narrow_i16x8_u(cell, cell), 0);
  const slot = index + SLOTS + <usize>((key * 0x9e3779b1) >> (32 - SLOT_BITS)) * SLOT;
  if (load<u32>(slot) != key) listCell(index, slot, key, point);
  const xy = i32x4.shuffle(point, point, 0, 0, 0, 0);
  const zw = i32x4.shuffle(point, point, 1, 1, 1, 1);
  return scan(load<usize>(slot, 4), load<usize>(slot, 8), xy, zw, load<i32>(index, METRIC)) & 255;
}

export function labelLatticePoints(index: usize, points: usize, labels: usize, count: i32): void {
  for (let i = 0; i < count; i++) {
    store<u8>(labels + i, nearestInIndex(index, v128.load64_zero(points + ((<usize>i) << 3))));
  }
}
