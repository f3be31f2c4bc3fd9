/** Numbers in binary files. */

export interface Scalar {
  /** By NumPy's name. */
  readonly type: string;
  readonly littleEndian: boolean;
  readonly bytes: number;
  read(view: DataView, at: number): number;
}

type Reader = (view: DataView, at: number, littleEndian: boolean) => number;

export function readHalf(view: DataView, at: number, littleEndian: boolean): number {
  const bits = view.getUint16(at, littleEndian);
  const exponent = (bits >> 10) & 31;
  const fraction = (bits & 1023) / 1024;
  const size =
    exponent === 31
      ? fraction
        ? NaN
        : Infinity
      : (Math.sign(exponent) + fraction) * 2 ** (Math.max(1, exponent) - 15);
  return bits >> 15 ? -size : size;
}

/** By NumPy's names: the kind, and the size in bytes. */
const READERS: Partial<Record<string, Reader>> = {
  b1: (view, at) => view.getUint8(at),
  u1: (view, at) => view.getUint8(at),
  i1: (view, at) => view.getInt8(at),
  u2: (view, at, little) => view.getUint16(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  f2: readHalf,
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
};

export function scalarOf(type: string, littleEndian: boolean): Scalar | undefined {
  const reader = /^[buif]\d$/.test(type) ? READERS[type] : undefined;
  return (
    reader && {
      type,
      littleEndian,
      bytes: Number(type[1]),
      read: (view: DataView, at: number): number => reader(view, at, littleEndian),
    }
  );
}

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export const bytesOf = (array: ArrayBufferView): Uint8Array =>
  new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
