/**
 * What a `*.kernel.ts` file may use. Such a file is plain TypeScript that is also compiled to WebAssembly, where
 * portable.simd.ts takes this one's place. So a hot loop is written once, is its own plain twin, and runs at full
 * speed from its first call, long before the JavaScript compiler would have warmed to it.
 *
 * The rules: only these types, with no objects, closures or allocation; arrays lie in the arena and have no length;
 * an `int` stays within 32 bits and is never divided with `/`.
 *
 * A step that pays to do in SIMD is imported from a `*.twin.ts`, whose place the `*.simd.ts` of that name takes.
 */

type View<Full> = Pick<Full, keyof Full & (number | 'byteOffset' | typeof Symbol.toStringTag)>;

export type int = number;
export type float = number;

export type Bytes = View<Uint8Array>;
export type Shorts = View<Int16Array>;
export type Ints = View<Int32Array>;
export type Singles = View<Float32Array>;
export type Doubles = View<Float64Array>;

export const min: (a: int, b: int) => int = Math.min;
export const max: (a: int, b: int) => int = Math.max;
export const abs: (value: int) => int = Math.abs;
/** For numbers that are not NaN. */
export const lesser: (a: float, b: float) => float = Math.min;
export const greater: (a: float, b: float) => float = Math.max;
/** The low 32 bits of the product. */
export const multiply: (a: int, b: int) => int = Math.imul;
export const leadingZeros: (value: int) => int = Math.clz32;

export function quotient(dividend: int, divisor: int): int {
  return (dividend / divisor) | 0;
}

export function toInt(value: float): int {
  return value | 0;
}

/** Quicker than `toInt`, for a whole number that fits. */
export const wholeToInt: (value: float) => int = toInt;

export function toFloat(value: int): float {
  return value;
}

/** A choice made without a branch, for conditions that the processor cannot foresee. */
export function pick(condition: boolean, ifSo: int, otherwise: int): int {
  return condition ? ifSo : otherwise;
}

/** Four bytes, the lowest first. */
export function wordAt(bytes: Bytes, at: int): int {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
}

export function putWord(bytes: Bytes, at: int, word: int): void {
  for (let k = 0; k < 4; k++) bytes[at + k] = word >> (8 * k);
}

/** How many bytes agree from two places on, up to 16. What lies past the array's end may or may not agree. */
export function commonPrefix(bytes: Bytes, first: int, second: int): int {
  let length = 0;
  while (length < 16 && bytes[first + length] === bytes[second + length]) length++;
  return length;
}
