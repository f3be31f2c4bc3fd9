/**
 * The headers of NIfTI-1 and NIfTI-2, which hold the same fields in other places and types. nifti-reader-js 0.8 reads
 * both, but drops an sform that the qform outranks, and nibabel refuses the NIfTI-2 headers that it writes.
 */
import type { SampleType } from '../samples.js';
import { viewOf } from '../scalars.js';

export type Version = 1 | 2;
type FieldType = 'Uint8' | 'Int16' | 'Int32' | 'BigInt64' | 'Float32' | 'Float64';
type Place = readonly [at: number, type: FieldType];

/** By the standard's names: how many numbers, and where they are in each version. */
const FIELDS = {
  sizeof_hdr: [1, [0, 'Int32'], [0, 'Int32']],
  dim: [8, [40, 'Int16'], [16, 'BigInt64']],
  intent_code: [1, [68, 'Int16'], [504, 'Int32']],
  datatype: [1, [70, 'Int16'], [12, 'Int16']],
  bitpix: [1, [72, 'Int16'], [14, 'Int16']],
  pixdim: [8, [76, 'Float32'], [104, 'Float64']],
  vox_offset: [1, [108, 'Float32'], [168, 'BigInt64']],
  scl_slope: [1, [112, 'Float32'], [176, 'Float64']],
  scl_inter: [1, [116, 'Float32'], [184, 'Float64']],
  xyzt_units: [1, [123, 'Uint8'], [500, 'Int32']],
  qform_code: [1, [252, 'Int16'], [344, 'Int32']],
  sform_code: [1, [254, 'Int16'], [348, 'Int32']],
  quatern: [3, [256, 'Float32'], [352, 'Float64']],
  qoffset: [3, [268, 'Float32'], [376, 'Float64']],
  srow: [12, [280, 'Float32'], [400, 'Float64']],
} as const satisfies Record<string, readonly [number, Place, Place]>;

export type Fields = Record<keyof typeof FIELDS, readonly number[]>;

export const HEADER_BYTES = { 1: 348, 2: 540 };
/** Of a file that holds its data too. */
export const MAGIC = { 1: [344, 'n+1\0'], 2: [4, 'n+2\0\r\n\x1a\n'] } as const;

export const DATATYPES: Partial<Record<number, SampleType>> = {
  2: 'u1',
  4: 'i2',
  8: 'i4',
  16: 'f4',
  64: 'f8',
  256: 'i1',
  512: 'u2',
  768: 'u4',
  1024: 'i8',
  1280: 'u8',
};

/** By the low three bits of `xyzt_units`. */
export const UNITS = [undefined, 'm', 'mm', 'µm'];

/** A header starts with its own length, which gives away its version and its byte order. */
export function kindOf(start: Uint8Array): { version: Version; littleEndian: boolean } | undefined {
  for (const version of start.length >= 4 ? ([1, 2] as const) : []) {
    for (const littleEndian of [true, false])
      if (viewOf(start).getInt32(0, littleEndian) === HEADER_BYTES[version]) return { version, littleEndian };
  }
  return undefined;
}

export const isNifti = (start: Uint8Array): boolean => kindOf(start) !== undefined;

const widthOf = (type: FieldType): number => Number(/\d+/.exec(type)) / 8;

export function readFields(header: Uint8Array, version: Version, littleEndian: boolean): Fields {
  const view = viewOf(header);
  const entries = Object.entries(FIELDS).map(([name, field]) => {
    const [at, type] = field[version];
    const read = (_: unknown, k: number): number =>
      Number(view[`get${type}`](at + k * widthOf(type), littleEndian));
    return [name, Array.from({ length: field[0] }, read)];
  });
  return Object.fromEntries(entries) as Fields;
}

/** Little-endian, with the four zeros after it that say that there are no extensions. */
export function writeFields(fields: Partial<Fields>, version: Version): Uint8Array {
  const header = new Uint8Array(HEADER_BYTES[version] + 4);
  const view = viewOf(header);
  const all = { ...fields, sizeof_hdr: [HEADER_BYTES[version]], vox_offset: [header.length] };
  for (const [name, values] of Object.entries(all)) {
    const [start, type] = FIELDS[name as keyof Fields][version];
    values.forEach((value, k) => {
      const at = start + k * widthOf(type);
      if (type === 'BigInt64') view.setBigInt64(at, BigInt(value), true);
      else view[`set${type}`](at, value, true);
    });
  }
  const [at, magic] = MAGIC[version];
  header.set(new TextEncoder().encode(magic), at);
  return header;
}
