import { addressOf, type Doubles, type Ints } from '../../runtime/portable.js';

/** It swaps at every site, as that is cheaper than to branch. */
export function partition(
  coordinates: Doubles,
  labels: Ints,
  dimensions: i32,
  start: i32,
  end: i32,
  axis: i32,
  wall: f64,
): i32 {
  const bytes = (<usize>dimensions) << 3;
  const along = (<usize>axis) << 3;
  const walls = f64x2.splat(wall);
  const stop = addressOf(labels, end);
  let from = addressOf(coordinates, start * dimensions);
  let to = from;
  let fromLabel = addressOf(labels, start);
  let toLabel = fromLabel;
  do {
    const below = <usize>-(i64x2.bitmask(f64x2.lt(v128.load64_splat(from + along), walls)) & 1);
    let at: usize = 0;
    if (bytes > 8) {
      const pair = v128.load(from);
      v128.store(from, v128.load(to));
      v128.store(to, pair);
      at = 16;
    }
    if (at < bytes) {
      do {
        const coordinate = load<f64>(from + at);
        store<f64>(from + at, load<f64>(to + at));
        store<f64>(to + at, coordinate);
      } while ((at += 8) < bytes);
    }
    const label = load<i32>(fromLabel);
    store<i32>(fromLabel, load<i32>(toLabel));
    store<i32>(toLabel, label);
    to += bytes & below;
    toLabel += 4 & below;
    from += bytes;
  } while ((fromLabel += 4) < stop);
  return <i32>((toLabel - addressOf(labels, 0)) >> 2);
}

export function justAbove(value: f64): f64 {
  return reinterpret<f64>(reinterpret<i64>(value == 0 ? 0 : value) + (value < 0 ? -1 : 1));
}
