/** NIfTI-1 and NIfTI-2 as a stream. Voxel (i, j, k) is cell (x, y, z), whatever way it points in the world. */
import { cellCount } from '../../core/label/grid.js';
import { formatNumber } from '../../core/units.js';
import type { ByteStream } from '../byte-stream.js';
import { asLatin1 } from '../image/format.js';
import {
  damaged,
  notAVolume,
  unsupported,
  type Axis,
  type Extent,
  type Reading,
  type StoredMask,
} from '../mask/mask.js';
import { readSampleArray, widthOf, type Numbers } from '../samples.js';
import { cutOff } from '../seekable.js';
import { DATATYPES, HEADER_BYTES, kindOf, MAGIC, readFields, UNITS, type Fields } from './header.js';

const COLOUR_SAMPLES: Partial<Record<number, number>> = { 128: 3, 2304: 4 };

function sizeOf({ dim: [rank, ...lengths], datatype: [datatype] }: Fields): number[] {
  const sides = lengths.slice(0, rank);
  if (rank < 1 || rank > 7 || sides.some((side) => side < 1))
    throw damaged(`its header gives ${rank} axes of ${sides.join('×')}`);
  const samples = COLOUR_SAMPLES[datatype] ?? 1;
  if (samples === 1 && sides.slice(3).every((side) => side === 1)) return sides.slice(0, 3);
  const axes = sides.map((side, axis): Axis => ['XYZTCQQ'[axis], side]);
  throw notAVolume([...axes.reverse(), ['S', samples]]);
}

/** The shortest decimal that float32 rounds to this: the 0.7 that was meant, not 0.699999988. */
function asMeant(stored: number): number {
  const figures = [1, 2, 3, 4, 5, 6, 7].find((count) => Math.fround(+stored.toPrecision(count)) === stored);
  return figures ? +stored.toPrecision(figures) : stored;
}

function scaled(values: Numbers, slope: number, intercept: number): Float64Array {
  const real = new Float64Array(values.length);
  for (let cell = 0; cell < real.length; cell++) real[cell] = values[cell] * slope + intercept;
  return real;
}

/**
 * Objects that are numbered in floats and saved as integers get stretched over the type's range, and come back as
 * 0.988 or 2.0000001. Rounds them, if each is the nearest to a whole number that the file could store.
 */
function restoreWhole(real: Float64Array, step: number): boolean {
  const isWhole = step < 0.25 && real.every((value) => Math.abs(value - Math.round(value)) <= 0.51 * step);
  if (isWhole) for (let cell = 0; cell < real.length; cell++) real[cell] = Math.round(real[cell]) + 0;
  return isWhole;
}

function isSheared({ sform_code: [code], srow }: Fields): boolean {
  const dot = (a: number, b: number): number =>
    [0, 4, 8].reduce((sum, row) => sum + srow[row + a] * srow[row + b], 0);
  const leans = (a: number, b: number): boolean => dot(a, b) ** 2 > 1e-6 * dot(a, a) * dot(b, b);
  return code > 0 && (leans(0, 1) || leans(0, 2) || leans(1, 2));
}

export async function readNiftiMask(
  stream: ByteStream,
  mayHold: Extent,
  { checkSize }: Reading,
): Promise<StoredMask> {
  const { version, littleEndian } = kindOf(await stream.peek(4))!;
  const header = await stream.take(HEADER_BYTES[version]);
  if (header.length < HEADER_BYTES[version]) throw cutOff();
  const [magicAt, magic] = MAGIC[version];
  if (asLatin1(header.subarray(magicAt, magicAt + 4)) !== magic.slice(0, 4))
    throw unsupported('a header whose data is in a separate .img file', 'save the two as one .nii');
  const fields = readFields(header, version, littleEndian);
  const size = sizeOf(fields);
  const type = DATATYPES[fields.datatype[0]];
  if (!type) throw unsupported(`its data type, ${fields.datatype[0]},`, 'save integers, float32 or float64');
  checkSize(size);
  const start = Math.max(header.length + 4, Math.floor(fields.vox_offset[0]));
  const end = start + cellCount(size) * widthOf(type);
  if (!mayHold(end)) throw cutOff();
  await stream.take(start - header.length);
  const { values, isRounded } = await readSampleArray(stream, type, littleEndian, cellCount(size));

  const { pixdim, xyzt_units, qform_code, sform_code, quatern, qoffset, srow } = fields;
  const [slope, intercept] = [fields.scl_slope[0], fields.scl_inter[0] || 0];
  const isScaled = Number.isFinite(slope) && slope !== 0 && (slope !== 1 || intercept !== 0);
  const real = isScaled ? scaled(values, slope, intercept) : undefined;
  const isRestored = real && type[0] !== 'f' && restoreWhole(real, Math.abs(slope));
  const steps = size.map((_, axis) => Math.abs(pixdim[axis + 1]));
  const isUsable = (step: number): boolean => step > 0 && step < Infinity;
  return {
    size,
    values: real ?? values,
    isRounded,
    calibration: {
      spacing: steps.map((step) => (isUsable(step) ? asMeant(step) : 1)),
      unit: UNITS[xyzt_units[0] & 7],
    },
    nifti: { version, fields: { pixdim, xyzt_units, qform_code, sform_code, quatern, qoffset, srow } },
    notes: isScaled
      ? [
          `its values are multiplied by ${formatNumber(slope)} and ${formatNumber(intercept)} is added, as its header asks${isRestored ? ', and they are rounded to the whole numbers that they stand for' : ''}`,
        ]
      : [],
    warnings: [
      ...(steps.every(isUsable) ? [] : ['its header lacks a voxel size along some axis, so 1 stands for it']),
      ...(isSheared(fields)
        ? ['its axes are not at right angles, but distances are measured as if they were']
        : []),
    ],
  };
}
