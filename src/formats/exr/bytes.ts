/** The steps on bytes that OpenEXR's compressions share. */
import { damaged } from '../mask/mask.js';
import { widthOf } from '../samples.js';
import { Cursor, type Block } from './header.js';

/** For each channel of a block its little-endian samples, row by row. */
export type Planes = Uint8Array[];
/** Unpacks a zlib stream of just this length. */
export type Inflate = (bytes: Uint8Array, length: number) => Promise<Uint8Array>;

export const planeLengths = ({ width, height, channels }: Block): number[] =>
  channels.map(({ type }) => width * height * widthOf(type));

export const blockLength = (block: Block): number =>
  planeLengths(block).reduce((sum, length) => sum + length, 0);

export const emptyPlanes = (block: Block): Planes =>
  planeLengths(block).map((length) => new Uint8Array(length));

/** A block is stored a row at a time, each with its channels one after another. */
export function splitRows(bytes: Uint8Array, block: Block): Planes {
  const [planes, cursor] = [emptyPlanes(block), new Cursor(bytes)];
  for (let row = 0; row < block.height; row++)
    for (const plane of planes)
      plane.set(cursor.take(plane.length / block.height), (row * plane.length) / block.height);
  return planes;
}

export function joinRows(planes: Planes, block: Block): Uint8Array {
  const bytes = new Uint8Array(blockLength(block));
  for (let row = 0, at = 0; row < block.height; row++) {
    for (const plane of planes) {
      const length = plane.length / block.height;
      bytes.set(plane.subarray(row * length, (row + 1) * length), at);
      at += length;
    }
  }
  return bytes;
}

/** The even bytes and then the odd, each as its difference from the last. */
export function toDifferences(bytes: Uint8Array): Uint8Array {
  const differences = new Uint8Array(bytes.length);
  for (let first = 0, to = 0, last = 128; first < 2; first++) {
    for (let at = first; at < bytes.length; at += 2) {
      differences[to++] = bytes[at] - last + 128;
      last = bytes[at];
    }
  }
  return differences;
}

export function fromDifferences(differences: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(differences.length);
  for (let first = 0, from = 0, last = 128; first < 2; first++)
    for (let at = first; at < bytes.length; at += 2)
      bytes[at] = last = (last + differences[from++] - 128) & 255;
  return bytes;
}

/** A count below zero stands before as many bytes; any other before one byte that is repeated once more than that. */
export function expandRuns(packed: Uint8Array, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  let [from, to] = [0, 0];
  while (from < packed.length && to < length) {
    const count = (packed[from++] << 24) >> 24;
    for (let left = count; left < 0; left++) bytes[to++] = packed[from++];
    if (count >= 0) bytes.fill(packed[from++], to, (to += count + 1));
  }
  if (to !== length || from !== packed.length) throw damaged('its runs do not fill their block');
  return bytes;
}

export function packRuns(bytes: Uint8Array): Uint8Array {
  const packed = new Uint8Array(2 * bytes.length);
  const startsRun = (at: number): boolean => bytes[at] === bytes[at + 1] && bytes[at] === bytes[at + 2];
  let to = 0;
  for (let start = 0, end = 1; start < bytes.length; start = end++) {
    const isRun = startsRun(start);
    while (end < bytes.length && end - start < 127 && (isRun ? bytes[end] === bytes[start] : !startsRun(end)))
      end++;
    packed[to++] = isRun ? end - start - 1 : start - end;
    for (let at = start; at < (isRun ? start + 1 : end); at++) packed[to++] = bytes[at];
  }
  return packed.subarray(0, to);
}
