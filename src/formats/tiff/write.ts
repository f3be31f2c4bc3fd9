/**
 * Writes a grid as an uncompressed TIFF, a page a slice, laid out as ImageJ lays out a stack: the first directory, the
 * samples of all pages in one run, and then the other directories. So the samples can pass straight through.
 */
import { joinBytes } from '../byte-stream.js';
import type { GridStream } from '../grid/grid-stream.js';
import type { TiffTag } from '../mask/mask.js';
import { ARRAY_TYPES, widthOf, type SampleType } from '../samples.js';
import { bytesOf } from '../scalars.js';
import { FIELD_SCALARS, TAG, TYPE } from './directory.js';
import { geometryTags, isOnAMap } from './geometry.js';

function encode(type: number, values: ArrayLike<number>): Uint8Array {
  if (type === TYPE.long8) return bytesOf(BigUint64Array.from(Array.from(values), BigInt));
  const array = new ARRAY_TYPES[FIELD_SCALARS[type] as SampleType](values.length);
  array.set(values);
  return bytesOf(array);
}

/** A directory that lies at `at`, with the values too long for their entries after it. */
function directoryBytes(tags: readonly TiffTag[], isBig: boolean, at: number, next: number): Uint8Array {
  const word = (value: number): Uint8Array => encode(isBig ? TYPE.long8 : TYPE.long, [value]);
  const [countWidth, wordWidth] = isBig ? [8, 8] : [2, 4];
  const entries = [word(tags.length).subarray(0, countWidth)];
  const longer: Uint8Array[] = [];
  let spare = at + countWidth + tags.length * (4 + 2 * wordWidth) + wordWidth;
  for (const { tag, type, values } of tags.toSorted((a, b) => a.tag - b.tag)) {
    const bytes = encode(type, values);
    const padded = new Uint8Array(Math.max(wordWidth, 2 * Math.ceil(bytes.length / 2)));
    padded.set(bytes);
    const fits = padded.length === wordWidth;
    const count = values.length / (type === TYPE.rational ? 2 : 1);
    entries.push(encode(TYPE.short, [tag, type]), word(count), fits ? padded : word(spare));
    if (fits) continue;
    longer.push(padded);
    spare += padded.length;
  }
  return joinBytes([...entries, word(next), ...longer]);
}

/** ImageJ's, which tifffile and napari read too. */
function descriptionOf({ size: [, , slices = 1], channels = 1, geometry }: GridStream): TiffTag[] {
  const { spacing, unit } = geometry.calibration ?? {};
  if (channels > 1 || (slices === 1 && (!unit || isOnAMap(geometry)))) return [];
  const inAscii = unit?.replace(
    /[^ -~]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`,
  );
  const lines = [
    'ImageJ=1.11a',
    ...(slices > 1 ? [`images=${slices}`, `slices=${slices}`] : []),
    ...(inAscii ? [`unit=${inAscii}`] : []),
    ...(slices > 1 && spacing ? [`spacing=${spacing[2]}`] : []),
  ];
  return [
    { tag: TAG.description, type: TYPE.text, values: new TextEncoder().encode(`${lines.join('\n')}\n\0`) },
  ];
}

/** The grid has up to three axes. It is a BigTIFF if it comes near `classicLimit` bytes. */
export async function* tiffFile(
  grid: GridStream,
  classicLimit: number = 2 ** 32,
): AsyncGenerator<Uint8Array> {
  const [width, height = 1, pages = 1] = grid.size;
  const { channels = 1 } = grid;
  const each = (value: number, count: number = channels): number[] => new Array<number>(count).fill(value);
  const pageBytes = width * height * channels * widthOf(grid.type);
  const ofFirstPage = [...descriptionOf(grid), ...geometryTags(grid.geometry)];
  const ofOthers = ofFirstPage.filter(({ tag }) => tag !== TAG.description);
  const directory = (isBig: boolean, page: number, at: number, data: number, next: number): Uint8Array => {
    const offset = isBig ? TYPE.long8 : TYPE.long;
    const own = [
      [TAG.width, TYPE.long, width],
      [TAG.height, TYPE.long, height],
      [TAG.bits, TYPE.short, ...each(8 * widthOf(grid.type))],
      [TAG.compression, TYPE.short, 1],
      [TAG.photometric, TYPE.short, channels === 3 ? 2 : 1],
      [TAG.stripOffsets, offset, data + page * pageBytes],
      [TAG.samples, TYPE.short, channels],
      [TAG.stripRows, TYPE.long, height],
      [TAG.stripLengths, offset, pageBytes],
      [TAG.sampleFormat, TYPE.short, ...each(1 + 'uif'.indexOf(grid.type[0]))],
      ...(channels === 1 || channels === 3 ? [] : [[TAG.extraSamples, TYPE.short, ...each(0, channels - 1)]]),
    ].map(([tag, type, ...values]) => ({ tag, type, values }));
    return directoryBytes(
      [...own, ...(page === 0 ? ofFirstPage : ofOthers)],
      isBig,
      at,
      page + 1 < pages ? next : 0,
    );
  };
  const lengthOf = (isBig: boolean, page: number): number => directory(isBig, page, 0, 0, 0).length;

  const dataBytes = pages * pageBytes;
  const isBig = 32 + lengthOf(false, 0) + dataBytes + pages * lengthOf(false, 1) >= classicLimit;
  const header = encode(TYPE.short, isBig ? [0x4949, 43, 8, 0, 16, 0, 0, 0] : [0x4949, 42, 8, 0]);
  const data = 16 * Math.ceil((header.length + lengthOf(isBig, 0)) / 16);
  const [second, length] = [data + dataBytes + (dataBytes % 2), lengthOf(isBig, 1)];
  const start = new Uint8Array(data);
  start.set(header);
  start.set(directory(isBig, 0, header.length, data, second), header.length);
  yield start;
  yield* grid.pieces;
  const others = Array.from({ length: pages - 1 }, (_, at) =>
    directory(isBig, at + 1, second + at * length, data, second + (at + 1) * length),
  );
  yield joinBytes([new Uint8Array(dataBytes % 2), ...others]);
}
