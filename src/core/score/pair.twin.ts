/**
 * Two single-precision numbers, held as doubles. WebAssembly has no fused multiply-add, and a long chain of them
 * costs half as much this way as with quads.
 */
import type { Doubles, float, int, Singles } from '../runtime/portable.js';

export type Pair = readonly [number, number];

export function both(value: float): Pair {
  return [value, value];
}

export function loadPair(array: Doubles, at: int): Pair {
  return [array[at], array[at + 1]];
}

export function storePair(array: Doubles, at: int, value: Pair): void {
  array[at] = value[0];
  array[at + 1] = value[1];
}

export function widen(array: Singles, at: int): Pair {
  return [array[at], array[at + 1]];
}

export function firstOf(a: Pair): Pair {
  return [a[0], a[0]];
}

export function secondOf(a: Pair): Pair {
  return [a[1], a[1]];
}

export function product(a: Pair, b: Pair): Pair {
  return [Math.fround(a[0] * b[0]), Math.fround(a[1] * b[1])];
}

/** a × b + c, with the product unrounded. */
export function addProduct(a: Pair, b: Pair, c: Pair): Pair {
  return [Math.fround(a[0] * b[0] + c[0]), Math.fround(a[1] * b[1] + c[1])];
}

export function negated(a: Pair): Pair {
  return [-a[0], -a[1]];
}

/** Stores a + (b + c). */
export function storeSum(array: Singles, at: int, a: Pair, b: Pair, c: Pair): void {
  for (let lane = 0; lane < 2; lane++) array[at + lane] = a[lane] + Math.fround(b[lane] + c[lane]);
}
