/**
 * What the kernels of `hilbert`, `raster` and `locally-sorted` share, so that neither method has the better tools: a
 * grid of three axes, its sites, and the ways to measure them. scene.ts lays out the memory.
 *
 * A winner is decided only by `costsOf`, which is brute force's own sum. Bounds are rough: float32, and measured from
 * the grid's origin. A rough length is off by well under `blur` plus SLACK of itself, and every bound allows for both.
 */
import { openSort } from './sort.simd.js';

// The metrics, as type arguments: each kernel is compiled once for each, with no test left in its loops.
export type L2 = u8;
export type L1 = u16;
export type Linf = u32;

export const SLACK: f32 = 1.0 / <f32>(1 << 19);

// The frame. The origin, the spacing and the size each have a float64 for x, y and z.
const ORIGIN: usize = 0;
const SPACING: usize = 24;
const BLUR: usize = 48;
const SIZE: usize = 56;

/** A site's place holds its float64 x, y and z, and then its label: 1 << this many bytes. */
const PLACE_SHIFT: usize = 5;
export const LABEL: usize = 24;
/** Rough coordinates come four sites at a time: their x, their y, their z. */
export const ROUGH_BLOCK: usize = 48;

let frame: usize = 0;
export let siteCount: i32 = 0;
let places: usize = 0;
export let roughCoordinates: usize = 0;
export let width: i32 = 0;
export let height: i32 = 0;
export let depth: i32 = 0;
export let blur: f32 = 0;
/** The spacing along x, y and z, and a zero. */
export let roughSpacing: v128 = i32x4(0, 0, 0, 0);
/** All but the sign bit. V8 makes this mask anew for each `f32x4.abs`, which triples its cost. */
let magnitudes: v128 = i32x4(0, 0, 0, 0);

export function openScene(frameAt: usize, count: i32, exact: usize, rough: usize, scratch: usize): void {
  frame = frameAt;
  siteCount = count;
  places = exact;
  roughCoordinates = rough;
  width = <i32>load<f64>(frameAt, SIZE);
  height = <i32>load<f64>(frameAt + 8, SIZE);
  depth = <i32>load<f64>(frameAt + 16, SIZE);
  const step = frameAt + SPACING;
  roughSpacing = f32x4(<f32>load<f64>(step), <f32>load<f64>(step, 8), <f32>load<f64>(step, 16), 0);
  magnitudes = i32x4.splat(i32.MAX_VALUE);
  blur = <f32>load<f64>(frameAt, BLUR);
  openSort(count, scratch);
}

/** The positions of the indices in the two low lanes, by the very expression of `positionOf`. */
export function positionsAlong(axis: usize, indices: v128): v128 {
  const along = frame + (axis << 3);
  const offsets = f64x2.mul(f64x2.convert_low_i32x4_s(indices), v128.load64_splat(along, SPACING));
  return f64x2.add(v128.load64_splat(along, ORIGIN), offsets);
}

export function placeOf(site: i32): usize {
  return places + ((<usize>site) << PLACE_SHIFT);
}

export function gapsBetween(a: v128, b: v128): v128 {
  return v128.and(f32x4.sub(a, b), magnitudes);
}

/** The costs of two vectors, from their differences along each axis. */
export function costsOf<Metric>(x: v128, y: v128, z: v128): v128 {
  if (sizeof<Metric>() == sizeof<L2>())
    return f64x2.add(f64x2.add(f64x2.mul(x, x), f64x2.mul(y, y)), f64x2.mul(z, z));
  if (sizeof<Metric>() == sizeof<L1>()) return f64x2.add(f64x2.add(f64x2.abs(x), f64x2.abs(y)), f64x2.abs(z));
  return f64x2.pmax(f64x2.pmax(f64x2.abs(x), f64x2.abs(y)), f64x2.abs(z));
}

/** The costs of the site at a place from two points. */
export function costsFrom<Metric>(place: usize, xs: v128, ys: v128, zs: v128): v128 {
  return costsOf<Metric>(
    f64x2.sub(xs, v128.load64_splat(place)),
    f64x2.sub(ys, v128.load64_splat(place, 8)),
    f64x2.sub(zs, v128.load64_splat(place, 16)),
  );
}

function narrowed(first: v128, second: v128): v128 {
  return v128.shuffle<i32>(first, second, 0, 2, 4, 6);
}

/** The winners at four points, once a site has been measured. Its costs and the best so far come in two pairs. */
export function winnersAfter(
  winners: v128,
  firstBest: v128,
  secondBest: v128,
  label: v128,
  first: v128,
  second: v128,
): v128 {
  const wins = narrowed(f64x2.lt(first, firstBest), f64x2.lt(second, secondBest));
  const loses = narrowed(f64x2.lt(firstBest, first), f64x2.lt(secondBest, second));
  // A lane of all ones is above every label, so a tie goes to the lower.
  return i32x4.min_u(v128.or(winners, wins), v128.or(label, loses));
}

/** The rough costs of four vectors, from gaps that are not negative; under L2 they may be. */
export function roughCostsOf<Metric>(x: v128, y: v128, z: v128): v128 {
  if (sizeof<Metric>() == sizeof<L2>())
    return f32x4.add(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)), f32x4.mul(z, z));
  if (sizeof<Metric>() == sizeof<L1>()) return f32x4.add(f32x4.add(x, y), z);
  return f32x4.pmax(f32x4.pmax(x, y), z);
}

export function lengthsOf<Metric>(rough: v128): v128 {
  return sizeof<Metric>() == sizeof<L2>() ? f32x4.sqrt(rough) : rough;
}

export function lengthOf<Metric>(cost: f32): f32 {
  return sizeof<Metric>() == sizeof<L2>() ? sqrt(cost) : cost;
}

/** Only squares can do without the signs taken off. */
export function legsOf<Metric>(a: v128, b: v128): v128 {
  return sizeof<Metric>() == sizeof<L2>() ? f32x4.sub(a, b) : gapsBetween(a, b);
}
