/** A side of a convex hull: a point on it, and the unit vector that leads out. */
export interface Wall {
  readonly point: readonly number[];
  readonly normal: readonly number[];
}

export function wallOf(point: readonly number[], outward: readonly number[]): Wall {
  const length = Math.hypot(...outward);
  return { point, normal: outward.map((part) => part / length) };
}
