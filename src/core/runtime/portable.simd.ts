/** The WebAssembly side of portable.ts. An array is just its address. */

export type int = i32;
export type float = f64;

@unmanaged
export class View<Stored, Value> {
  @operator('[]') @inline get(index: i32): Value {
    return <Value>load<Stored>(changetype<usize>(this) + ((<usize>index) << alignof<Stored>()));
  }

  @operator('[]=') @inline set(index: i32, value: Value): void {
    store<Stored>(changetype<usize>(this) + ((<usize>index) << alignof<Stored>()), <Stored>value);
  }
}

export type Bytes = View<u8, i32>;
export type Shorts = View<i16, i32>;
export type Ints = View<i32, i32>;
export type Singles = View<f32, f64>;
export type Doubles = View<f64, f64>;

export function min(a: i32, b: i32): i32 {
  return select(a, b, a < b);
}

export function max(a: i32, b: i32): i32 {
  return select(a, b, a > b);
}

export function abs(value: i32): i32 {
  return (value ^ (value >> 31)) - (value >> 31);
}

export function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function greater(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function multiply(a: i32, b: i32): i32 {
  return a * b;
}

export function leadingZeros(value: i32): i32 {
  return clz(value);
}

export function quotient(dividend: i32, divisor: i32): i32 {
  return dividend / divisor;
}

export function toInt(value: f64): i32 {
  return <i32>value;
}

/** Adding 1.5 × 2⁵² leaves it in the low bits. */
export function wholeToInt(value: f64): i32 {
  return <i32>reinterpret<i64>(value + 6755399441055744);
}

export function toFloat(value: i32): f64 {
  return <f64>value;
}

export function pick(condition: bool, ifSo: i32, otherwise: i32): i32 {
  return select(ifSo, otherwise, condition);
}

export function wordAt(bytes: Bytes, at: i32): i32 {
  return load<i32>(changetype<usize>(bytes) + at);
}

export function putWord(bytes: Bytes, at: i32, word: i32): void {
  store<i32>(changetype<usize>(bytes) + at, word);
}

export function commonPrefix(bytes: Bytes, first: i32, second: i32): i32 {
  const start = changetype<usize>(bytes);
  return ctz(~i8x16.bitmask(i8x16.eq(v128.load(start + first), v128.load(start + second))));
}

// For SIMD kernels alone.

export function addressOf<Stored, Value>(array: View<Stored, Value>, index: i32): usize {
  return changetype<usize>(array) + ((<usize>index) << alignof<Stored>());
}

export function pairAt(first: usize, second: usize): v128 {
  return v128.load_lane<u64>(second, v128.load64_zero(first), 1);
}

/** The low 32 bits of four whole numbers from 0 to 2⁵². Adding 2⁵² leaves each in the low bits of its float. */
export function lowWords(first: v128, second: v128): v128 {
  const shift = f64x2.splat(4503599627370496);
  return i32x4.shuffle(f64x2.add(first, shift), f64x2.add(second, shift), 0, 2, 4, 6);
}
