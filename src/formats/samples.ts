/** Runs of numbers in binary files, as typed arrays. */
import { cellCount } from '../core/label/grid.js';
import type { ByteStream } from './byte-stream.js';
import { bytesOf, readHalf, viewOf } from './scalars.js';
import { cutOff } from './seekable.js';

/** By NumPy's names: the kind, and the size in bytes. The last three have no array of their own, and borrow one. */
export const ARRAY_TYPES = {
  u1: Uint8Array,
  i1: Int8Array,
  u2: Uint16Array,
  i2: Int16Array,
  u4: Uint32Array,
  i4: Int32Array,
  f4: Float32Array,
  f8: Float64Array,
  f2: Float32Array,
  u8: Int32Array,
  i8: Int32Array,
};

export type SampleType = keyof typeof ARRAY_TYPES;
export type Numbers =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

export const isSampleType = (name: string): name is SampleType => Object.hasOwn(ARRAY_TYPES, name);
export const widthOf = (type: SampleType): number => Number(type[1]);

export function sampleTypeOf(numbers: Numbers): SampleType {
  return (Object.keys(ARRAY_TYPES) as SampleType[]).find((type) => numbers instanceof ARRAY_TYPES[type])!;
}

export function arrayLike(numbers: Numbers, length: number): Numbers {
  return new ARRAY_TYPES[sampleTypeOf(numbers)](length);
}

/** The same bytes as an array of another type; a copy only if they are not aligned for it. */
export function viewAs<View>(
  type: { new (buffer: ArrayBuffer, at: number, length: number): View; BYTES_PER_ELEMENT: number },
  bytes: Uint8Array,
): View {
  const { buffer, byteOffset } =
    bytes.byteOffset % type.BYTES_PER_ELEMENT === 0 ? bytes : new Uint8Array(bytes);
  return new type(buffer as ArrayBuffer, byteOffset, Math.floor(bytes.length / type.BYTES_PER_ELEMENT));
}

/** Turns big-endian numbers little-endian, in place. */
export function swapBytes(bytes: Uint8Array, width: number): void {
  for (let low = 0; 2 * low + 1 < width; low++) {
    for (let at = low, far = width - 1 - 2 * low; at + far < bytes.length; at += width) {
      const byte = bytes[at];
      bytes[at] = bytes[at + far];
      bytes[at + far] = byte;
    }
  }
}

/** 64-bit integers are mostly small, since they are NumPy's default, and then take half the room. */
function narrowed(bytes: Uint8Array, isSigned: boolean): Int32Array | Float64Array {
  const words = viewAs(Int32Array, bytes);
  const small = new Int32Array(words.length / 2);
  let beyond = 0;
  for (let at = 0; at < small.length; at++) {
    const low = (small[at] = words[2 * at]);
    beyond |= isSigned ? words[2 * at + 1] ^ (low >> 31) : words[2 * at + 1] | (low >> 31);
  }
  if (beyond === 0) return small;
  const large = new Float64Array(small.length);
  for (let at = 0; at < large.length; at++)
    large[at] = (isSigned ? words[2 * at + 1] : words[2 * at + 1] >>> 0) * 2 ** 32 + (small[at] >>> 0);
  return large;
}

/** Of little-endian bytes, whose memory it may share. */
export function numbersOf(bytes: Uint8Array, type: SampleType): Numbers {
  if (type === 'u8' || type === 'i8') return narrowed(bytes, type === 'i8');
  if (type !== 'f2') return viewAs<Numbers>(ARRAY_TYPES[type], bytes);
  const view = viewOf(bytes);
  return new Float32Array(bytes.length / 2).map((_, at) => readHalf(view, 2 * at, true));
}

/** Rows of unsigned numbers of up to 16 bits, the highest bit first, each row starting a new byte. */
export function unpackBits(bytes: Uint8Array, bits: number, rowLength: number, rows: number): Numbers {
  const numbers = bits > 8 ? new Uint16Array(rowLength * rows) : new Uint8Array(rowLength * rows);
  for (let row = 0, from = 0, to = 0; row < rows; row++) {
    for (let x = 0, held = 0, count = 0; x < rowLength; x++) {
      for (; count < bits; count += 8) held = (held << 8) | bytes[from++];
      count -= bits;
      numbers[to++] = (held >> count) & ((1 << bits) - 1);
    }
  }
  return numbers;
}

/** An array that is filled a run at a time. */
export class SampleArray {
  values: Numbers;

  constructor(
    readonly type: SampleType,
    length: number,
  ) {
    this.values = new ARRAY_TYPES[type](length);
  }

  /** The bytes of a run, if a file's own can be put straight there. */
  room(at: number, length: number): Uint8Array | undefined {
    const isAsStored = this.values.BYTES_PER_ELEMENT === widthOf(this.type) && !/[ui]8/.test(this.type);
    return isAsStored ? bytesOf(this.values.subarray(at, at + length)) : undefined;
  }

  put(run: Numbers, at: number): void {
    if (run.BYTES_PER_ELEMENT > this.values.BYTES_PER_ELEMENT) this.values = new Float64Array(this.values);
    this.values.set(run, at);
  }

  /** Whether it was given whole numbers too large for float64 to tell apart. */
  get isRounded(): boolean {
    const { type, values } = this;
    return type !== 'f8' && values instanceof Float64Array && !values.every(Number.isSafeInteger);
  }
}

export async function readSampleArray(
  stream: ByteStream,
  type: SampleType,
  littleEndian: boolean,
  length: number,
): Promise<SampleArray> {
  const RUN = 1 << 18;
  const samples = new SampleArray(type, length);
  for (let done = 0; done < length; done += RUN) {
    const wanted = Math.min(RUN, length - done) * widthOf(type);
    let bytes = await stream.take(wanted);
    if (bytes.length < wanted) throw cutOff();
    if (!littleEndian) swapBytes((bytes = new Uint8Array(bytes)), widthOf(type));
    samples.put(numbersOf(bytes, type), done);
  }
  // A gzip file's checksum is looked at only when its end is reached.
  await stream.peek(1);
  return samples;
}

/** A grid of this size, x fastest, whose cell 0 is `values[start]` and whose axes step through `values` by `strides`. */
export function rearrange(
  values: Numbers,
  size: readonly number[],
  strides: readonly number[],
  start: number = 0,
): Numbers {
  const result = arrayLike(values, cellCount(size));
  const [[width], [step]] = [size, strides];
  for (let row = 0, to = 0; to < result.length; row++) {
    let from = start;
    for (let axis = 1, rest = row; axis < size.length; rest = Math.floor(rest / size[axis++]))
      from += (rest % size[axis]) * strides[axis];
    for (let x = 0; x < width; x++, from += step) result[to++] = values[from];
  }
  return result;
}
