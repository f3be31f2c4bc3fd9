/** Small moves among the four 32-bit lanes of a vector. A point has its x, y and z in the first three. */

export function leastLane(lanes: v128): f32 {
  const pairs = f32x4.pmin(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmin(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2)), 0);
}

export function greatestLane(lanes: v128): f32 {
  const pairs = f32x4.pmax(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmax(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2)), 0);
}

export function sumOfLanes(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.add(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2)), 0);
}

export function allX(point: v128): v128 {
  return v128.shuffle<f32>(point, point, 0, 0, 0, 0);
}

export function allY(point: v128): v128 {
  return v128.shuffle<f32>(point, point, 1, 1, 1, 1);
}

export function allZ(point: v128): v128 {
  return v128.shuffle<f32>(point, point, 2, 2, 2, 2);
}

export function lastPair(lanes: v128): v128 {
  return v128.shuffle<i32>(lanes, lanes, 2, 3, 2, 3);
}
