/** One page of a TIFF: how its samples are cut into blocks, which are strips or tiles, and the reading of them. */
import { cellCount } from '../../core/label/grid.js';
import { damaged, unsupported, type Decoders } from '../mask/mask.js';
import {
  isSampleType,
  numbersOf,
  swapBytes,
  unpackBits,
  type Numbers,
  type SampleArray,
  type SampleType,
} from '../samples.js';
import { bytesAt, checkWithin, cutOff } from '../seekable.js';
import { COMPRESSIONS, joinBytePlanes, sumDifferences, type Compression } from './compression.js';
import { TAG, type Directory } from './directory.js';

export interface Page {
  readonly directory: Directory;
  /** x, y and z. A page is one slice deep, unless it was written as a volume. */
  readonly size: readonly number[];
  readonly block: readonly number[];
  readonly isTiled: boolean;
  readonly type: SampleType;
  readonly bits: number;
  /** Each of a pixel's samples has blocks of its own, or else they all lie together. */
  readonly planes: number;
  readonly samples: number;
  readonly compression: Compression;
  readonly predictor: number;
  readonly offsets: Float64Array;
  readonly lengths: Float64Array;
}

export function sizeOf(directory: Directory): number[] {
  const size = [
    directory.number(TAG.width, 0),
    directory.number(TAG.height, 0),
    directory.number(TAG.depth, 1),
  ];
  if (size.every((side) => Number.isInteger(side) && side > 0)) return size;
  throw damaged('a page has no size');
}

function typeOf(directory: Directory, bits: number): SampleType {
  const kind = ' uifu'[directory.number(TAG.sampleFormat, 1)] ?? 'c';
  const type = kind === 'u' && bits > 0 && bits < 16 ? `u${Math.ceil(bits / 8)}` : `${kind}${bits / 8}`;
  if (isSampleType(type) && directory.numbers(TAG.bits).every((others) => others === bits)) return type;
  const words = { u: 'unsigned', i: 'signed', f: 'floating-point' }[kind] ?? 'complex';
  throw unsupported(`its type of sample, ${words} of ${bits} bits,`, 'save it as 16-bit integers or float32');
}

const rowBytesOf = ({ block, samples, bits }: Page): number => Math.ceil((block[0] * samples * bits) / 8);
const blocksAlong = ({ size, block }: Page): number[] =>
  size.map((side, axis) => Math.ceil(side / block[axis]));

/** A block's plane, its first cell, and how many rows it stores: a tile is always whole, but a last strip is not. */
function blockOf(page: Page, index: number): { plane: number; corner: number[]; rows: number } {
  const { size, block, isTiled } = page;
  let rest = index;
  const corner = blocksAlong(page).map((count, axis) => {
    const place = rest % count;
    rest = Math.floor(rest / count);
    return place * block[axis];
  });
  return {
    plane: rest,
    corner,
    rows: isTiled ? block[1] * block[2] : Math.min(block[1], size[1] - corner[1]),
  };
}

/** GDAL leaves out a block that has no data. */
const isLeftOut = ({ offsets, lengths }: Page, index: number): boolean =>
  offsets[index] === 0 && lengths[index] === 0;

/** Refuses a page whose blocks are not all in the file, or are too short for what it claims. */
export function checkBlocks(page: Page): Page {
  const { directory, offsets, lengths, compression, planes } = page;
  if (offsets.length < planes * cellCount(blocksAlong(page)))
    throw damaged(`a page of ${page.size.slice(0, 2).join('×')} lacks some of its strips or tiles`);
  for (let index = 0, count = planes * cellCount(blocksAlong(page)); index < count; index++) {
    if (isLeftOut(page, index)) continue;
    const needed = blockOf(page, index).rows * rowBytesOf(page);
    checkWithin(directory.file, offsets[index], compression.unpack ? lengths[index] : needed);
    if (needed > lengths[index] * compression.ratio) throw cutOff();
  }
  return page;
}

/** The page's compression must be one of `COMPRESSIONS`. */
export function pageOf(directory: Directory): Page {
  const size = sizeOf(directory);
  const isTiled = directory.has(TAG.tileWidth);
  const block = isTiled
    ? [
        directory.number(TAG.tileWidth, 0),
        directory.number(TAG.tileHeight, 0),
        directory.number(TAG.tileDepth, 1),
      ]
    : [size[0], Math.min(size[1], directory.number(TAG.stripRows, 0) || size[1]), 1];
  const bits = directory.number(TAG.bits, 1);
  const channels = directory.number(TAG.samples, 1);
  if (![...block, channels].every((count) => Number.isInteger(count) && count > 0))
    throw damaged('its tiles or pixels have no size');
  const planes = directory.number(TAG.planar, 1) === 2 ? channels : 1;
  const compression = COMPRESSIONS[directory.number(TAG.compression, 1)]!;
  const predictor = compression.unpack ? directory.number(TAG.predictor, 1) : 1;
  if (predictor > 3 || (predictor > 1 && bits % 8 !== 0))
    throw unsupported(`its predictor, ${predictor},`, 'save it without one');
  return checkBlocks({
    directory,
    size,
    block,
    isTiled,
    type: typeOf(directory, bits),
    bits,
    planes,
    samples: channels / planes,
    compression,
    predictor,
    offsets: directory.numbers(
      isTiled && directory.has(TAG.tileOffsets) ? TAG.tileOffsets : TAG.stripOffsets,
    ),
    lengths: directory.numbers(
      isTiled && directory.has(TAG.tileLengths) ? TAG.tileLengths : TAG.stripLengths,
    ),
  });
}

const REVERSED_BITS = new Uint8Array(256).map((_, byte) =>
  [0, 1, 2, 3, 4, 5, 6, 7].reduce((sum, bit) => sum | (((byte >> bit) & 1) << (7 - bit)), 0),
);

async function readBlock(page: Page, index: number, rows: number, decoders: Decoders): Promise<Numbers> {
  const { directory, block, samples, bits, predictor, compression, offsets, lengths } = page;
  const needed = rows * rowBytesOf(page);
  let bytes: Uint8Array = bytesAt(
    directory.file,
    offsets[index],
    compression.unpack ? lengths[index] : needed,
  );
  if (directory.number(TAG.fillOrder, 1) === 2) bytes = bytes.map((byte) => REVERSED_BITS[byte]);
  if (compression.unpack)
    bytes = await compression.unpack(bytes, block[1] * block[2] * rowBytesOf(page), decoders);
  if (bytes.length < needed) throw cutOff();
  bytes = bytes.subarray(0, needed);

  const shape = { width: bits / 8, samples, rowLength: block[0] * samples };
  if (bits % 8 !== 0) return unpackBits(bytes, bits, shape.rowLength, rows);
  if (predictor === 3) return numbersOf(joinBytePlanes(bytes, shape), page.type);
  if (!directory.littleEndian) swapBytes(bytes, shape.width);
  return numbersOf(predictor === 2 ? sumDifferences(bytes, shape) : bytes, page.type);
}

/** Puts a page's samples in `target` from `start` on, one plane after another. Blocks that were left out are `blank`. */
export async function readPage(
  page: Page,
  target: SampleArray,
  start: number,
  blank: number,
  decoders: Decoders,
): Promise<void> {
  const { directory, size, block, samples, planes, isTiled, bits, compression } = page;
  const [width, height, depth] = size;
  const isAsInMemory =
    !isTiled && !compression.unpack && bits % 8 === 0 && directory.number(TAG.fillOrder, 1) === 1;
  for (let index = 0, count = planes * cellCount(blocksAlong(page)); index < count; index++) {
    const { plane, corner, rows } = blockOf(page, index);
    const [left, top, front] = corner;
    const placeOf = (y: number, z: number): number =>
      start + (((plane * depth + front + z) * height + top + y) * width + left) * samples;
    const isStored = !isLeftOut(page, index);
    const room = isAsInMemory && isStored && target.room(placeOf(0, 0), rows * width * samples);
    if (room) {
      directory.file.readInto(room, page.offsets[index]);
      if (!directory.littleEndian) swapBytes(room, bits / 8);
      continue;
    }
    const numbers = isStored ? await readBlock(page, index, rows, decoders) : undefined;
    if (numbers && !isTiled) {
      target.put(numbers, placeOf(0, 0));
      continue;
    }
    const length = Math.min(block[0], width - left) * samples;
    for (let z = 0; z < block[2] && front + z < depth; z++) {
      for (let y = 0; y < block[1] && top + y < height; y++) {
        const from = (z * block[1] + y) * block[0] * samples;
        if (numbers) target.put(numbers.subarray(from, from + length), placeOf(y, z));
        else target.values.fill(blank, placeOf(y, z), placeOf(y, z) + length);
      }
    }
  }
}
