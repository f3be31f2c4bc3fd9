/** Picks the sites whose rough costs are the least, and sorts them. */

/** The longest list that is sorted by counting. An index into it must fit the low bits of a key. */
const SHORT_LIST = 128;

/** A rough cost for each site, up to `costsEnd`: a multiple of 16, the spare ones infinite. */
export let costs: usize = 0;
export let costsEnd: usize = 0;
/** What `sortWithin` gives. */
export let sortedCosts: usize = 0;
export let sortedSites: usize = 0;
let pickedKeys: usize = 0;
let pickedSites: usize = 0;

function columnBytes(count: i32): usize {
  return ((count + 31) & ~15) << 2;
}

export function sortScratchBytes(count: i32): usize {
  return 5 * columnBytes(count);
}

export function openSort(count: i32, scratch: usize): void {
  costs = scratch;
  costsEnd = scratch + (((count + 15) & ~15) << 2);
  sortedCosts = costs + columnBytes(count);
  sortedSites = sortedCosts + columnBytes(count);
  pickedKeys = sortedSites + columnBytes(count);
  pickedSites = pickedKeys + columnBytes(count);
}

/** A bit for each of 16 costs that is no more than `reach`. */
function bitsWithin(at: usize, reach: v128): i32 {
  const low = i16x8.narrow_i32x4_s(f32x4.le(v128.load(at), reach), f32x4.le(v128.load(at, 16), reach));
  const high = i16x8.narrow_i32x4_s(f32x4.le(v128.load(at, 32), reach), f32x4.le(v128.load(at, 48), reach));
  return i8x16.bitmask(i8x16.narrow_i16x8_s(low, high));
}

export function countWithin(reach: f32): i32 {
  const reaches = f32x4.splat(reach);
  let count = 0;
  for (let at = costs, end = costsEnd; at < end; at += 64) count += popcnt(bitsWithin(at, reaches));
  return count;
}

/** A key's rank is the number of smaller keys: no branch to foresee. Its low bits make each key unlike the rest. */
function sortByCounting(count: i32): void {
  const keys = pickedKeys;
  const end = keys + (count << 2);
  const lowBits = i32x4.splat(SHORT_LIST - 1);
  for (let at = keys, indices = i32x4(0, 1, 2, 3); at < end; at += 16) {
    v128.store(at, v128.or(v128.andnot(v128.load(at), lowBits), indices));
    indices = i32x4.add(indices, i32x4.splat(4));
  }
  v128.store(end, i32x4.splat(i32.MAX_VALUE));
  // The costs have been read, so their memory can hold the ranks.
  for (let at = keys, ranks = costs; at < end; at += 16, ranks += 16) {
    const own = v128.load(at);
    let smaller = i32x4.splat(0);
    for (let other = keys; other < end; other += 16) {
      smaller = i32x4.sub(smaller, i32x4.gt_s(own, v128.load32_splat(other)));
      smaller = i32x4.sub(smaller, i32x4.gt_s(own, v128.load32_splat(other, 4)));
      smaller = i32x4.sub(smaller, i32x4.gt_s(own, v128.load32_splat(other, 8)));
      smaller = i32x4.sub(smaller, i32x4.gt_s(own, v128.load32_splat(other, 12)));
    }
    v128.store(ranks, i32x4.shl(smaller, 2));
  }
  for (let at: usize = 0; keys + at < end; at += 4) {
    const rank = load<u32>(costs + at);
    store<i32>(sortedCosts + rank, load<i32>(keys + at) & -SHORT_LIST);
    store<i32>(sortedSites + rank, load<i32>(pickedSites + at));
  }
}

function sortByShell(count: i32): void {
  const keys = sortedCosts;
  const sites = sortedSites;
  memory.copy(keys, pickedKeys, count << 2);
  memory.copy(sites, pickedSites, count << 2);
  for (let gap = count; gap > 1;) {
    gap = gap < 5 ? 1 : (<i32>(0.45 * <f64>gap)) | 1;
    const step = gap << 2;
    for (let next = step; next < count << 2; next += 4) {
      const key = load<i32>(keys + next);
      const site = load<i32>(sites + next);
      let at = next;
      for (; at >= step && load<i32>(keys + at - step) > key; at -= step) {
        store<i32>(keys + at, load<i32>(keys + at - step));
        store<i32>(sites + at, load<i32>(sites + at - step));
      }
      store<i32>(keys + at, key);
      store<i32>(sites + at, site);
    }
  }
}

/**
 * Sorts the sites whose `costs` are no more than `reach`, which is finite, and returns how many they are. A sorted cost
 * may have been rounded down, so a lower bound stays one. Costs are not negative, and so their bits sort as they do.
 */
export function sortWithin(reach: f32): i32 {
  const reaches = f32x4.splat(reach);
  const first = costs;
  const keys = pickedKeys;
  const sites = pickedSites;
  let count = 0;
  for (let site = 0, end = <i32>((costsEnd - first) >> 2); site < end; site += 16) {
    for (let bits = bitsWithin(first + (site << 2), reaches); bits != 0; bits &= bits - 1, count++) {
      const picked = site + ctz(bits);
      store<i32>(keys + (count << 2), load<i32>(first + (picked << 2)));
      store<i32>(sites + (count << 2), picked);
    }
  }
  if (count <= SHORT_LIST) sortByCounting(count);
  else sortByShell(count);
  return count;
}
