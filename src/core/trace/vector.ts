/** Points, directions and linear-light colours. y is up. */
export interface Vector {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** A class, so that V8 keeps one shape with three unboxed fields. */
class Triple implements Vector {
  declare readonly x: number;
  declare readonly y: number;
  declare readonly z: number;

  constructor(x: number, y: number, z: number) {
    this.x = x;
    this.y = y;
    this.z = z;
  }
}

export const vector = (x: number, y: number, z: number): Vector => new Triple(x, y, z);
export const add = (a: Vector, b: Vector): Vector => vector(a.x + b.x, a.y + b.y, a.z + b.z);
export const subtract = (a: Vector, b: Vector): Vector => vector(a.x - b.x, a.y - b.y, a.z - b.z);
export const tint = (a: Vector, b: Vector): Vector => vector(a.x * b.x, a.y * b.y, a.z * b.z);
export const scale = (a: Vector, factor: number): Vector => vector(a.x * factor, a.y * factor, a.z * factor);
export const along = (from: Vector, way: Vector, distance: number): Vector =>
  vector(from.x + way.x * distance, from.y + way.y * distance, from.z + way.z * distance);
export const mix = (a: Vector, b: Vector, share: number): Vector =>
  vector(a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share, a.z + (b.z - a.z) * share);
export const dot = (a: Vector, b: Vector): number => a.x * b.x + a.y * b.y + a.z * b.z;
export const cross = (a: Vector, b: Vector): Vector =>
  vector(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
export const unit = (a: Vector): Vector => scale(a, 1 / Math.sqrt(dot(a, a)));

/** 0 below `from`, 1 above `to`, and an S between. */
export function ease(from: number, to: number, value: number): number {
  const share = Math.min(1, Math.max(0, (value - from) / (to - from)));
  return share * share * (3 - 2 * share);
}
