/**
 * Four single-precision numbers at once, for kernels. Each operation rounds as its SIMD twin does, so a kernel that
 * is written with them gives the same bits either way. None is to be given a NaN.
 */
import type { float, int, Ints, Shorts, Singles } from './portable.js';

export type Quad = readonly [number, number, number, number];

const { fround } = Math;

export function quad(x: float, y: float, z: float, w: float): Quad {
  return [fround(x), fround(y), fround(z), fround(w)];
}

export function splat(value: float): Quad {
  return quad(value, value, value, value);
}

export function loadQuad(array: Singles, at: int): Quad {
  return [array[at], array[at + 1], array[at + 2], array[at + 3]];
}

export function loadSplat(array: Singles, at: int): Quad {
  return splat(array[at]);
}

export function loadShorts(array: Shorts, at: int): Quad {
  return [array[at], array[at + 1], array[at + 2], array[at + 3]];
}

export function storeQuad(array: Singles, at: int, value: Quad): void {
  for (let lane = 0; lane < 4; lane++) array[at + lane] = value[lane];
}

export function plus(a: Quad, b: Quad): Quad {
  return quad(a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]);
}

export function minus(a: Quad, b: Quad): Quad {
  return quad(a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]);
}

export function times(a: Quad, b: Quad): Quad {
  return quad(a[0] * b[0], a[1] * b[1], a[2] * b[2], a[3] * b[3]);
}

export function over(a: Quad, b: Quad): Quad {
  return quad(a[0] / b[0], a[1] / b[1], a[2] / b[2], a[3] / b[3]);
}

/** a × b + c, with the product unrounded. */
export function fused(a: Quad, b: Quad, c: Quad): Quad {
  return quad(a[0] * b[0] + c[0], a[1] * b[1] + c[1], a[2] * b[2] + c[2], a[3] * b[3] + c[3]);
}

export function least(a: Quad, b: Quad): Quad {
  return [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
}

export function most(a: Quad, b: Quad): Quad {
  return [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];
}

export function magnitude(a: Quad): Quad {
  return [Math.abs(a[0]), Math.abs(a[1]), Math.abs(a[2]), Math.abs(a[3])];
}

export function total(a: Quad): float {
  return fround(fround(a[0] + a[2]) + fround(a[1] + a[3]));
}

/** Of eight numbers in a row. */
export function evens(a: Quad, b: Quad): Quad {
  return [a[0], a[2], b[0], b[2]];
}

export function odds(a: Quad, b: Quad): Quad {
  return [a[1], a[3], b[1], b[3]];
}

const single = new Float32Array(1);
const bits = new Int32Array(single.buffer);

/** A first guess at x to the power −⅓, from its exponent alone. */
export function roughInverseCubeRoots(a: Quad): Quad {
  const guess = (value: number): number => {
    single[0] = value;
    bits[0] = 0x54800000 - (bits[0] >> 23) * 0x2aaaaa;
    return single[0];
  };
  return [guess(a[0]), guess(a[1]), guess(a[2]), guess(a[3])];
}

/** Replaces the low eight bits of four numbers, none below zero, by four tags. Each then still sorts by its size. */
export function tagged(a: Quad, tags: Ints, at: int): Quad {
  const tag = (lane: number): number => {
    single[0] = a[lane];
    bits[0] = (bits[0] & ~255) | tags[at + lane];
    return single[0];
  };
  return [tag(0), tag(1), tag(2), tag(3)];
}

export function tagOfLeast(a: Quad): int {
  single[0] = Math.min(...a);
  return bits[0] & 255;
}
