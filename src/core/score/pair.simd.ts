/** The WebAssembly side of pair.twin.ts. */
import { addressOf, type Doubles, type Singles } from '../runtime/portable.js';

export type Pair = v128;

function rounded(a: v128): v128 {
  return f64x2.promote_low_f32x4(f32x4.demote_f64x2_zero(a));
}

export function both(value: f64): v128 {
  return f64x2.splat(value);
}

export function loadPair(array: Doubles, at: i32): v128 {
  return v128.load(addressOf(array, at));
}

export function storePair(array: Doubles, at: i32, value: v128): void {
  v128.store(addressOf(array, at), value);
}

export function widen(array: Singles, at: i32): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(addressOf(array, at)));
}

export function firstOf(a: v128): v128 {
  return f64x2.shuffle(a, a, 0, 0);
}

export function secondOf(a: v128): v128 {
  return f64x2.shuffle(a, a, 1, 1);
}

export function product(a: v128, b: v128): v128 {
  return rounded(f64x2.mul(a, b));
}

export function addProduct(a: v128, b: v128, c: v128): v128 {
  return rounded(f64x2.add(f64x2.mul(a, b), c));
}

export function negated(a: v128): v128 {
  return f64x2.neg(a);
}

export function storeSum(array: Singles, at: i32, a: v128, b: v128, c: v128): void {
  const rest = f32x4.demote_f64x2_zero(f64x2.add(b, c));
  v128.store64_lane(addressOf(array, at), f32x4.add(f32x4.demote_f64x2_zero(a), rest), 0);
}
