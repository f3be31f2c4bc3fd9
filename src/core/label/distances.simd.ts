import { addressOf, type Doubles, type Ints, type Singles } from '../runtime/portable.js';
import { L2 } from './gauge.kernel.js';

/** All of them, under L2 in 2D or 3D. */
export function sitesInBulk(
  metric: f64,
  coordinates: Doubles,
  dimensions: i32,
  point: Doubles,
  origin: f64,
  spacing: f64,
  x: i32,
  cells: i32,
  order: i32,
  labels: Ints,
  from: i32,
  distances: Doubles,
  to: i32,
): i32 {
  if (metric != L2 || dimensions < 2 || dimensions > 3) return 0;
  const z = point[2];
  let position = v128.load(addressOf(point, 0));
  let source = addressOf(labels, from);
  let target = addressOf(distances, to);
  for (let cell = x; cell < x + cells; cell++) {
    position = f64x2.replace_lane(position, 0, origin + <f64>cell * spacing);
    const end = source + (order << 2);
    do {
      const label = load<i32>(source);
      let total = Infinity;
      if (label >= 0) {
        const site = addressOf(coordinates, label * dimensions);
        const gaps = f64x2.sub(position, v128.load(site));
        const squares = f64x2.mul(gaps, gaps);
        total = f64x2.extract_lane(f64x2.add(squares, i64x2.shuffle(squares, squares, 1, 0)), 0);
        if (dimensions > 2) total += (z - load<f64>(site, 16)) * (z - load<f64>(site, 16));
      }
      store<f64>(target, sqrt(total));
      target += 8;
    } while ((source += 4) < end);
  }
  return cells;
}

export function narrowInBulk(doubles: Doubles, count: i32, singles: Singles, to: i32): i32 {
  for (let at = 0; at + 4 <= count; at += 4) {
    const left = f32x4.demote_f64x2_zero(v128.load(addressOf(doubles, at)));
    const right = f32x4.demote_f64x2_zero(v128.load(addressOf(doubles, at), 16));
    v128.store(addressOf(singles, to + at), i64x2.shuffle(left, right, 0, 2));
  }
  return count & ~3;
}
