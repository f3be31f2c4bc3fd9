/** A packet of eight cells, four along x in each of two rows, and their scores for a site or a box. */
import { L1, L2 } from '../gauge.kernel.js';

export const LANES = 8;

/** Four positions along x, and two along y. */
export const XS: usize = 0;
export const YS: usize = 32;
/** For each lane, the score that a site must not exceed. */
export const BOUNDS: usize = 48;
export const SCORES: usize = 112;
/** For each lane, the label that a site must be below if its score equals the bound. */
export const LABEL_BOUNDS: usize = 176;
export const PACKET_BYTES: usize = 208;

export let packet: usize = 0;
/** The packet's place along the axes after y, then each axis's period, origin and spacing. */
export let point: usize = 0;
export let siteBytes: usize = 0;
export let norm = 0;
/** Nearest sites in 2D or 3D, and no periodic axis. */
export let usual = false;
let furthest = false;

export function openPacket(
  room: usize,
  geometry: usize,
  dimensions: i32,
  periodic: bool,
  metric: i32,
  wantsFurthest: bool,
): void {
  packet = room;
  point = geometry;
  siteBytes = dimensions << 3;
  norm = metric;
  furthest = wantsFurthest;
  usual = !periodic && !wantsFurthest && (dimensions == 2 || dimensions == 3);
}

function nearGap(position: v128, low: v128, high: v128): v128 {
  return f64x2.sub(position, f64x2.pmin(f64x2.pmax(position, low), high));
}

function gapTo(position: v128, low: v128, high: v128): v128 {
  return furthest
    ? f64x2.pmax(f64x2.sub(high, position), f64x2.sub(position, low))
    : f64x2.abs(nearGap(position, low, high));
}

export function termOf(gap: v128, metric: i32): v128 {
  return metric == <i32>L2 ? f64x2.mul(gap, gap) : f64x2.abs(gap);
}

export function join(total: v128, term: v128, metric: i32): v128 {
  return metric > <i32>L1 ? f64x2.pmax(total, term) : f64x2.add(total, term);
}

/** The term for the axis `at` bytes into a box, whose high corner is `toHigh` past its low one: 0 for a site. */
function anyTerm(position: v128, at: usize, box: usize, toHigh: usize): v128 {
  const low = v128.load64_splat(box + at);
  const high = v128.load64_splat(box + toHigh + at);
  let gap = gapTo(position, low, high);
  if (load<f64>(point + siteBytes + at) > 0) {
    const period = v128.load64_splat(point + siteBytes + at);
    gap = f64x2.pmin(gap, gapTo(position, f64x2.add(low, period), f64x2.add(high, period)));
    gap = f64x2.pmin(gap, gapTo(position, f64x2.sub(low, period), f64x2.sub(high, period)));
  }
  return termOf(gap, norm);
}

/** Two lanes' scores for a site, in any dimension. */
export function anyScores(x: v128, y: v128, site: usize): v128 {
  let total = f64x2.splat(0);
  for (let at: usize = 0; at < siteBytes; at += 8)
    total = join(
      total,
      anyTerm(at == 0 ? x : at == 8 ? y : v128.load64_splat(point + at), at, site, 0),
      norm,
    );
  return furthest ? f64x2.neg(total) : total;
}

/** All lanes' best scores in a box. They share their terms after y. */
export function scoreAnyhow(box: usize, toHigh: usize, scores: usize): void {
  const metric = norm;
  const bytes = siteBytes;
  const left = anyTerm(v128.load(packet, XS), 0, box, toHigh);
  const right = anyTerm(v128.load(packet, XS + 16), 0, box, toHigh);
  const down = bytes > 8 ? anyTerm(v128.load(packet, YS), 8, box, toHigh) : f64x2.splat(0);
  let a = join(left, i64x2.shuffle(down, down, 0, 0), metric);
  let b = join(right, i64x2.shuffle(down, down, 0, 0), metric);
  let c = join(left, i64x2.shuffle(down, down, 1, 1), metric);
  let d = join(right, i64x2.shuffle(down, down, 1, 1), metric);
  for (let at: usize = 16; at < bytes; at += 8) {
    const term = anyTerm(v128.load64_splat(point + at), at, box, toHigh);
    a = join(a, term, metric);
    b = join(b, term, metric);
    c = join(c, term, metric);
    d = join(d, term, metric);
  }
  const sign = f64x2.splat(furthest ? -1 : 1);
  v128.store(scores, f64x2.mul(a, sign));
  v128.store(scores, f64x2.mul(b, sign), 16);
  v128.store(scores, f64x2.mul(c, sign), 32);
  v128.store(scores, f64x2.mul(d, sign), 48);
}

/** Writes the eight scores that come of the gaps along x, y and, if `solid`, z. */
export function storeScores(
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

/** Four lanes' comparisons, from two of two. */
function narrowed(low: v128, high: v128): v128 {
  return i32x4.shuffle(low, high, 0, 2, 4, 6);
}

function fourAhead(scores: usize, bounds: usize, isLower: v128): i32 {
  const low = v128.load(scores);
  const high = v128.load(scores, 16);
  const less = narrowed(f64x2.lt(low, v128.load(bounds)), f64x2.lt(high, v128.load(bounds, 16)));
  const equal = narrowed(f64x2.eq(low, v128.load(bounds)), f64x2.eq(high, v128.load(bounds, 16)));
  return i32x4.bitmask(v128.or(less, v128.and(equal, isLower)));
}

/** A bit for each lane in which a score, and then a label, is ahead of the bounds. */
export function lanesAhead(scores: usize, label: i32): i32 {
  const at = packet;
  const labels = i32x4.splat(label);
  const upper = fourAhead(scores, at + BOUNDS, i32x4.lt_s(labels, v128.load(at, LABEL_BOUNDS)));
  const lower = fourAhead(
    scores + 32,
    at + BOUNDS + 32,
    i32x4.lt_s(labels, v128.load(at, LABEL_BOUNDS + 16)),
  );
  return upper | (lower << 4);
}

export function scoreBox(box: usize, scores: usize): void {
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

export function positionOf(axis: usize, index: i32): f64 {
  const origin = point + 2 * siteBytes + 8 * axis;
  return load<f64>(origin) + <f64>index * load<f64>(origin + siteBytes);
}
