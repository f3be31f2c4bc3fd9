import { along, dot, ease, scale, subtract, vector, type Vector } from './vector.js';

export interface Surface {
  colourAt(point: Vector): Vector;
  /** The share of light that it mirrors when seen head on. */
  readonly mirror: number;
  /** A metal tints what it mirrors. */
  readonly metal?: boolean;
}

export interface Shape {
  readonly surface: Surface;
  /** How far along a ray it is first met, or Infinity. */
  meet(from: Vector, way: Vector): number;
  normalAt(point: Vector): Vector;
  /** The share of the sun that it lets through to a point. */
  sunlight(point: Vector, sun: Vector): number;
  /** The share of the sky that it leaves to a point. */
  skylight(point: Vector, normal: Vector): number;
}

const NEAR = 1e-6;
/** The sun's radius as an angle, which softens shadows with distance. */
const SUN_SIZE = 0.035;

export class Sphere implements Shape {
  constructor(
    private readonly centre: Vector,
    private readonly radius: number,
    readonly surface: Surface,
  ) {}

  meet(from: Vector, way: Vector): number {
    const offset = subtract(this.centre, from);
    const middle = dot(offset, way);
    const inside = this.radius * this.radius - dot(offset, offset) + middle * middle;
    return inside > 0 && middle > NEAR ? middle - Math.sqrt(inside) : Infinity;
  }

  normalAt(point: Vector): Vector {
    return scale(subtract(point, this.centre), 1 / this.radius);
  }

  sunlight(point: Vector, sun: Vector): number {
    const offset = subtract(this.centre, point);
    const middle = dot(offset, sun);
    if (middle <= 0) return 1;
    return ease(
      -SUN_SIZE,
      SUN_SIZE,
      (Math.sqrt(Math.max(0, dot(offset, offset) - middle * middle)) - this.radius) / middle,
    );
  }

  skylight(point: Vector, normal: Vector): number {
    const offset = subtract(this.centre, point);
    const squared = dot(offset, offset);
    return (
      1 - (Math.max(0, dot(offset, normal)) * this.radius * this.radius) / (squared * Math.sqrt(squared))
    );
  }
}

/** An upright cylinder with a flat top, standing on the ground. */
export class Pillar implements Shape {
  constructor(
    private readonly top: Vector,
    private readonly radius: number,
    readonly surface: Surface,
  ) {}

  meet(from: Vector, way: Vector): number {
    const { top, radius } = this;
    const x = top.x - from.x;
    const z = top.z - from.z;
    const level = way.x * way.x + way.z * way.z;
    const middle = (x * way.x + z * way.z) / level;
    const inside = middle * middle - (x * x + z * z - radius * radius) / level;
    if (!(inside > 0)) return Infinity;
    const entry = middle - Math.sqrt(inside);
    if (entry > NEAR && from.y + way.y * entry <= top.y) return entry;
    const lid = (top.y - from.y) / way.y;
    return way.y < 0 && lid > NEAR && (lid - middle) ** 2 < inside ? lid : Infinity;
  }

  normalAt(point: Vector): Vector {
    const { top, radius } = this;
    return point.y > top.y - NEAR
      ? vector(0, 1, 0)
      : vector((point.x - top.x) / radius, 0, (point.z - top.z) / radius);
  }

  sunlight(point: Vector, sun: Vector): number {
    return Number(this.meet(along(point, sun, 1e-4), sun) === Infinity);
  }

  skylight(point: Vector): number {
    const { top, radius } = this;
    const x = top.x - point.x;
    const z = top.z - point.z;
    return (
      1 -
      (0.4 * ease(0, radius, top.y - point.y) * radius * radius) / Math.max(radius * radius, x * x + z * z)
    );
  }
}

/** The plane y = 0. */
export class Ground implements Shape {
  constructor(readonly surface: Surface) {}

  meet(from: Vector, way: Vector): number {
    return way.y < 0 && from.y > NEAR ? -from.y / way.y : Infinity;
  }

  normalAt(): Vector {
    return vector(0, 1, 0);
  }

  sunlight(): number {
    return 1;
  }

  skylight(): number {
    return 1;
  }
}
