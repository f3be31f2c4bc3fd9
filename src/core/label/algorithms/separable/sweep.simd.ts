/**
 * `separable` for a mask under L2: the twin of label/algorithms/separable/sweep.ts.
 *
 * The passes run from the last axis to x. Before the pass along an axis, a cell holds the flat index, over the later
 * axes alone, of the nearest site that shares its other coordinates; or −1. Costs are whole numbers below 2⁵³, so
 * float64 holds them exactly, and the floor of their rounded quotient is the true one.
 */

/** Neighbouring spans are copied out this many at a time, a cache line's worth. */
const BLOCK = 16;

/** A stretch of the lower envelope: its parabola's w·c² + g and 2·w·c, its first cell, its label. */
const STRETCH: usize = 32;

/** The first pass, along the last axis, for the spans `first` to `end`. It goes across them, four at a time. */
export function sweepMask(
  mask: usize,
  labels: usize,
  stride: usize,
  side: i32,
  first: usize,
  end: usize,
): void {
  const none = i32x4.splat(-1);
  const wholeEnd = first + ((end - first) & ~3);
  // Downward, each cell takes the last site so far.
  for (let y = 0; y < side; y++) {
    const sites = mask + y * stride;
    const row = labels + ((y * stride) << 2);
    const above = row - (stride << 2);
    let x = first;
    for (; x < wholeEnd; x += 4) {
      const bytes = v128.load32_zero(sites + x);
      const empty = i32x4.eq(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(bytes)), i32x4.splat(0));
      v128.store(
        row + (x << 2),
        i32x4.max_s(y > 0 ? v128.load(above + (x << 2)) : none, v128.or(i32x4.splat(y), empty)),
      );
    }
    for (; x < end; x++)
      store<i32>(row + (x << 2), load<u8>(sites + x) ? y : y > 0 ? load<i32>(above + (x << 2)) : -1);
  }
  // Upward, it takes the site of the cell below if that is strictly nearer, or if it has none.
  for (let y = side - 2; y >= 0; y--) {
    const row = labels + ((y * stride) << 2);
    const below = row + (stride << 2);
    const here = i32x4.splat(y);
    let x = first;
    for (; x < wholeEnd; x += 4) {
      const own = v128.load(row + (x << 2));
      const next = v128.load(below + (x << 2));
      const ownGap = v128.or(i32x4.sub(here, own), i32x4.shr_s(own, 31));
      v128.store(
        row + (x << 2),
        v128.bitselect(next, own, i32x4.lt_u(i32x4.abs(i32x4.sub(next, here)), ownGap)),
      );
    }
    for (; x < end; x++) {
      const own = load<i32>(row + (x << 2));
      const next = load<i32>(below + (x << 2));
      if (own < 0 || abs(next - y) < y - own) store<i32>(row + (x << 2), next);
    }
  }
}

/** Each axis's side and squared spacing, from the one after the span's to the last. */
let laterAxes: usize = 0;
let lastAxis: usize = 0;

/** The cost between two flat indices over the later axes. */
function costBetween(first: u32, second: u32): f64 {
  let cost: f64 = 0;
  for (let axis = laterAxes; axis < lastAxis; axis += 16) {
    const side = <u32>load<f64>(axis);
    const gap = <f64>(<i32>((first % side) - (second % side)));
    cost += load<f64>(axis, 8) * gap * gap;
    first /= side;
    second /= side;
  }
  const gap = <f64>(<i32>(first - second));
  return cost + load<f64>(lastAxis, 8) * gap * gap;
}

/** Labels one span in place by its lower envelope (Meijster, Roerdink and Hesselink, 2000). `own` is its flat index over the later axes. */
function sweepSpan(span: usize, side: i32, weight: f64, own: u32, stack: usize): void {
  let top = stack - STRETCH;
  for (let cell = 0; cell < side; cell++) {
    const rest = load<i32>(span + (cell << 2));
    if (rest < 0) continue;
    const label = rest * side + cell;
    const height = costBetween(rest, own) + weight * <f64>cell * <f64>cell;
    const slope = 2 * weight * <f64>cell;
    let start: f64 = 0;
    for (; top >= stack; top -= STRETCH) {
      // The newcomer wins at x if lag < gain·x; taking 1 off the lag gives it the ties when its label is lower.
      const lag = height - load<f64>(top) - <f64>(<i32>(label < load<i32>(top, 24)));
      const gain = slope - load<f64>(top, 8);
      if (lag >= gain * load<f64>(top, 16)) {
        start = floor(lag / gain) + 1;
        break;
      }
    }
    if (start >= <f64>side) continue;
    top += STRETCH;
    store<f64>(top, height);
    store<f64>(top, slope, 8);
    store<f64>(top, start, 16);
    store<i32>(top, label, 24);
  }

  // Stretches are short, so each is written eight cells at a time and the next one covers the excess.
  store<f64>(top + STRETCH, <f64>side, 16);
  for (let stretch = stack, cell = 0; stretch <= top; stretch += STRETCH) {
    const end = <i32>load<f64>(stretch + STRETCH, 16);
    const label = v128.load32_splat(stretch, 24);
    for (; cell < end && cell + 8 <= side; cell += 8) {
      v128.store(span + (cell << 2), label);
      v128.store(span + (cell << 2), label, 16);
    }
    for (; cell < end; cell++) v128.store_lane<i32>(span + (cell << 2), label, 0);
    cell = end;
  }
}

/** How far a window may reach to each side, and the cost that stands for no site at all. */
const REACH = 16;
const FAR = 1 << 29;

function windowBytes(side: i32): usize {
  return (<usize>(side + 2 * REACH + 8)) << 2;
}

/** A candidate's label where its cost is the least, and otherwise −1, which is the greatest when unsigned. */
function labelIfLeast(at: usize, labels: usize, extra: v128, least: v128): v128 {
  return v128.or(v128.load(at + labels), i32x4.ne(i32x4.add(v128.load(at), extra), least));
}

/**
 * Where sites are dense, labels a span by trying each cell's neighbours outward, eight cells at a time, until the
 * way along the span alone costs more than their best (Saito and Toriwaki, 1994). That has no branch to guess wrong
 * for each cell, as the envelope has. If some cell's window would pass REACH, it changes nothing and returns false.
 */
function searchWindows(span: usize, side: i32, weight: i32, own: u32, scratch: usize): bool {
  const costs = scratch + (REACH << 2);
  const labels = windowBytes(side);
  const far = i32x4.splat(FAR);
  if (laterAxes == lastAxis) {
    // With one later axis, `rest` is a coordinate. Gaps are cut off where the cost reaches FAR anyway.
    const laterWeight = min<f64>(FAR, load<f64>(lastAxis, 8));
    const widest = i32x4.splat(<i32>ceil(sqrt(FAR / laterWeight)));
    const weights = i32x4.splat(<i32>laterWeight);
    const owns = i32x4.splat(own);
    const sides = i32x4.splat(side);
    for (
      let cell = 0, cells = i32x4(0, 1, 2, 3);
      cell < side;
      cell += 4, cells = i32x4.add(cells, i32x4.splat(4))
    ) {
      const rest = v128.load(span + (cell << 2));
      const gap = i32x4.min_u(widest, v128.or(i32x4.abs(i32x4.sub(rest, owns)), i32x4.shr_s(rest, 31)));
      v128.store(costs + (cell << 2), i32x4.min_u(far, i32x4.mul(weights, i32x4.mul(gap, gap))));
      v128.store(costs + labels + (cell << 2), i32x4.add(i32x4.mul(rest, sides), cells));
    }
  } else {
    for (let cell = 0; cell < side; cell++) {
      const rest = load<i32>(span + (cell << 2));
      store<i32>(costs + (cell << 2), rest < 0 ? FAR : <i32>min<f64>(FAR, costBetween(rest, own)));
      store<i32>(costs + labels + (cell << 2), rest * side + cell);
    }
  }
  for (let cell = 0; cell < REACH; cell += 4) v128.store(scratch + (cell << 2), far);
  for (let cell = side; cell < side + REACH + 8; cell += 4) v128.store(costs + (cell << 2), far);

  for (let cell = 0; cell < side; cell += 8) {
    const at = costs + (cell << 2);
    // Lanes past the end count as done.
    let left = v128.and(v128.load(at), i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(side - cell)));
    let right = v128.and(v128.load(at, 16), i32x4.lt_s(i32x4(4, 5, 6, 7), i32x4.splat(side - cell)));
    let reach = 1;
    for (; ; reach++) {
      const extra = i32x4.splat(weight * reach * reach);
      if (!v128.any_true(i32x4.le_s(extra, i32x4.max_s(left, right)))) break;
      if (reach > REACH) return false;
      const before = at - (reach << 2);
      const after = at + (reach << 2);
      left = i32x4.min_s(left, i32x4.add(extra, i32x4.min_s(v128.load(before), v128.load(after))));
      right = i32x4.min_s(right, i32x4.add(extra, i32x4.min_s(v128.load(before, 16), v128.load(after, 16))));
    }
    let leftLabels = i32x4.splat(-1);
    let rightLabels = leftLabels;
    for (let offset = 1 - reach; offset < reach; offset++) {
      const extra = i32x4.splat(weight * offset * offset);
      leftLabels = i32x4.min_u(leftLabels, labelIfLeast(at + (offset << 2), labels, extra, left));
      rightLabels = i32x4.min_u(rightLabels, labelIfLeast(at + (offset << 2) + 16, labels, extra, right));
    }
    v128.store(at + 2 * labels, leftLabels);
    v128.store(at + 2 * labels, rightLabels, 16);
  }
  memory.copy(span, costs + 2 * labels, side << 2);
  return true;
}

/** After windows fail, this many spans go straight to the envelope. Both give the same labels. */
let spansToSkip = 0;

function labelSpan(span: usize, side: i32, weight: f64, own: u32, scratch: usize): void {
  if (--spansToSkip < 0 && weight * <f64>((REACH + 1) * (REACH + 1)) < <f64>FAR) {
    spansToSkip = searchWindows(span, side, <i32>weight, own, scratch) ? 0 : 16;
    if (spansToSkip == 0) return;
  }
  sweepSpan(span, side, weight, own, scratch);
}

/** The room for an envelope, which is also enough for the three arrays of the windows. */
function workBytes(side: i32): usize {
  return (side + 2 * REACH) * STRETCH;
}

export function spanScratchBytes(side: i32, stride: i32): f64 {
  return <f64>(side + 2 * REACH) * <f64>(STRETCH + (stride > 1 ? 4 * min(BLOCK, stride) : 0));
}

/** A later pass, for the spans `first` to `end`. `axes` holds each axis's side and squared spacing. */
export function sweepSpans(
  labels: usize,
  axes: usize,
  dimensions: i32,
  axis: i32,
  stride: u32,
  first: u32,
  end: u32,
  scratch: usize,
): void {
  const side = <i32>load<f64>(axes + (axis << 4));
  const weight = load<f64>(axes + (axis << 4), 8);
  laterAxes = axes + ((axis + 1) << 4);
  lastAxis = axes + ((dimensions - 1) << 4);
  const copies = scratch + workBytes(side);
  const copyBytes = (<usize>(side + 1)) << 2;

  for (let span = first; span < end;) {
    const own = span / stride;
    const start = labels + ((own * stride * side + (span % stride)) << 2);
    if (stride == 1) {
      labelSpan(start, side, weight, own, scratch);
      span++;
      continue;
    }
    const count = min<u32>(BLOCK, min(end - span, stride - (span % stride)));
    for (let cell = 0; cell < side; cell++) {
      const row = start + ((cell * stride) << 2);
      for (let k: u32 = 0; k < count; k++)
        store<i32>(copies + k * copyBytes + (cell << 2), load<i32>(row + (k << 2)));
    }
    for (let k: u32 = 0; k < count; k++) labelSpan(copies + k * copyBytes, side, weight, own, scratch);
    for (let cell = 0; cell < side; cell++) {
      const row = start + ((cell * stride) << 2);
      for (let k: u32 = 0; k < count; k++)
        store<i32>(row + (k << 2), load<i32>(copies + k * copyBytes + (cell << 2)));
    }
    span += count;
  }
}
