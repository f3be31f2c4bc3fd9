/** NumPy's arrays as masks: .npy, and .npz, which is a zip archive of them. */
import { OptionError, VoronetteError } from '../../core/errors.js';
import { cellCount, stridesOf } from '../../core/label/grid.js';
import { openStream, type ByteStream } from '../byte-stream.js';
import { readNpyHeader } from '../npy.js';
import { isSampleType, readSampleArray, rearrange, widthOf } from '../samples.js';
import { bytesAt, cutOff, type Seekable } from '../seekable.js';
import { quote } from '../text.js';
import { isZip, listZip, memberPieces, type ZipMember } from '../zip.js';
import { DEFLATE_RATIO, unsupported, type Extent, type Reading, type StoredMask } from './mask.js';

/** Its `size` is NumPy's shape reversed. */
export async function readNpyMask(
  stream: ByteStream,
  mayHold: Extent,
  { checkSize }: Pick<Reading, 'checkSize'>,
): Promise<StoredMask> {
  const { fields, shape, fortranOrder } = await readNpyHeader(stream);
  const [{ scalar, name }] = fields;
  const type = scalar?.type.replace('b', 'u') ?? '';
  if (!scalar || name !== undefined || shape.length === 0 || shape.includes(0) || !isSampleType(type))
    throw new VoronetteError('a mask must be a plain array with at least one cell');
  const size = shape.toReversed();
  checkSize(size);
  if (!mayHold(cellCount(size) * widthOf(type))) throw cutOff();
  const { values, isRounded } = await readSampleArray(stream, type, scalar.littleEndian, cellCount(size));
  return {
    size,
    values: fortranOrder ? rearrange(values, size, stridesOf(shape).toReversed()) : values,
    isRounded,
    isBareArray: true,
  };
}

const nameOf = ({ name }: ZipMember): string => name.slice(0, -'.npy'.length);
const namesOf = (members: readonly ZipMember[]): string =>
  members.slice(0, 12).map(nameOf).map(quote).join(', ') + (members.length > 12 ? ', …' : '');

const arrayMembers = (file: Seekable): ZipMember[] =>
  listZip(file).filter(({ name }) => name.endsWith('.npy'));

/** The names of an .npz file's arrays. Any other file has none. */
export const arraysIn = (file: Seekable): string[] =>
  file.length >= 4 && isZip(bytesAt(file, 0, 4)) ? arrayMembers(file).map(nameOf) : [];

export async function readNpzMask(file: Seekable, reading: Reading): Promise<StoredMask> {
  const arrays = arrayMembers(file);
  if (arrays.length === 0) throw unsupported('a zip archive without NumPy arrays', 'unpack it first');
  if (['format', 'shape', 'data'].every((part) => arrays.some((array) => nameOf(array) === part)))
    throw unsupported('a sparse matrix', 'save its .toarray()');
  const chosen = arrays.length === 1 ? arrays[0] : arrays.find((array) => nameOf(array) === reading.array);
  if (!chosen) throw new OptionError(`it holds the arrays ${namesOf(arrays)}; choose one with --array`);
  const mayHold: Extent = (length) => length <= Math.min(chosen.length, chosen.packedLength * DEFLATE_RATIO);
  const mask = await readNpyMask(
    await openStream(memberPieces(file, chosen), reading.gunzip),
    mayHold,
    reading,
  );
  const isOther = reading.array !== undefined && reading.array !== nameOf(chosen);
  return { ...mask, warnings: isOther ? [`its one array is ${namesOf(arrays)}, and that was read`] : [] };
}
