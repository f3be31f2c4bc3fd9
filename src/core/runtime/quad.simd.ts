/** The WebAssembly side of quad.twin.ts. */
import { addressOf, type Ints, type Shorts, type Singles } from './portable.js';

export type Quad = v128;

export function quad(x: f64, y: f64, z: f64, w: f64): v128 {
  return f32x4(<f32>x, <f32>y, <f32>z, <f32>w);
}

export function splat(value: f64): v128 {
  return f32x4.splat(<f32>value);
}

export function loadQuad(array: Singles, at: i32): v128 {
  return v128.load(addressOf(array, at));
}

export function loadSplat(array: Singles, at: i32): v128 {
  return v128.load32_splat(addressOf(array, at));
}

export function loadShorts(array: Shorts, at: i32): v128 {
  return f32x4.convert_i32x4_s(v128.load16x4_s(addressOf(array, at)));
}

export function storeQuad(array: Singles, at: i32, value: v128): void {
  v128.store(addressOf(array, at), value);
}

export function plus(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function minus(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function times(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function over(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

function upper(a: v128): v128 {
  return i64x2.shuffle(a, a, 1, 1);
}

function fusedLow(a: v128, b: v128, c: v128): v128 {
  const product = f64x2.mul(f64x2.promote_low_f32x4(a), f64x2.promote_low_f32x4(b));
  return f32x4.demote_f64x2_zero(f64x2.add(product, f64x2.promote_low_f32x4(c)));
}

export function fused(a: v128, b: v128, c: v128): v128 {
  return i64x2.shuffle(fusedLow(a, b, c), fusedLow(upper(a), upper(b), upper(c)), 0, 2);
}

export function least(a: v128, b: v128): v128 {
  return f32x4.pmin(a, b);
}

export function most(a: v128, b: v128): v128 {
  return f32x4.pmax(a, b);
}

export function magnitude(a: v128): v128 {
  return f32x4.abs(a);
}

export function total(a: v128): f64 {
  const halves = f32x4.add(a, upper(a));
  return <f64>f32x4.extract_lane(f32x4.add(halves, f32x4.shuffle(halves, halves, 1, 1, 3, 3)), 0);
}

export function evens(a: v128, b: v128): v128 {
  return f32x4.shuffle(a, b, 0, 2, 4, 6);
}

export function odds(a: v128, b: v128): v128 {
  return f32x4.shuffle(a, b, 1, 3, 5, 7);
}

export function roughInverseCubeRoots(a: v128): v128 {
  return i32x4.sub(i32x4.splat(0x54800000), i32x4.mul(i32x4.shr_s(a, 23), i32x4.splat(0x2aaaaa)));
}

export function tagged(a: v128, tags: Ints, at: i32): v128 {
  return v128.or(v128.and(a, i32x4.splat(~255)), v128.load(addressOf(tags, at)));
}

export function tagOfLeast(a: v128): i32 {
  const halves = i32x4.min_s(a, upper(a));
  return i32x4.extract_lane(i32x4.min_s(halves, i32x4.shuffle(halves, halves, 1, 1, 3, 3)), 0) & 255;
}
