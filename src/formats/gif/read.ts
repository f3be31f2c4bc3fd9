/** Reads a GIF a frame at a time, and composes the frames as browsers do. */
import { erase, type Rectangle, type Size } from '../../core/animation/change.js';
import { packColour } from '../../core/image.js';
import type { Clip, StoredFrame } from '../animation/clip.js';
import { damaged } from '../animation/compose.js';
import { asLatin1 } from '../image/format.js';
import { checkClipLimits, type Picture } from '../image/picture.js';
import { bytesAt, type Seekable } from '../seekable.js';
import { expandCodes } from './expand.js';
import { CONTROL, DISPOSALS, EXTENSION, FRAME, HAS_TABLE, PROGRAM } from './format.js';

interface Control {
  readonly delay: number;
  readonly disposal: number;
  /** −1 for none. */
  readonly transparent: number;
}

interface Frame extends Rectangle, Control {
  readonly flags: number;
  /** Where its colour table or its codes start in the file, and where they end. */
  readonly start: number;
  readonly end: number;
}

const NO_CONTROL: Control = { delay: 0, disposal: 0, transparent: -1 };
const INTERLACED = 0x40;
const PIECE_BYTES = 1 << 16;

const tableBytes = (flags: number): number => (flags & HAS_TABLE ? 3 * 2 ** ((flags & 7) + 1) : 0);

const coloursOf = (table: Uint8Array): number[] =>
  Array.from({ length: table.length / 3 }, (_, at) =>
    packColour(table[3 * at], table[3 * at + 1], table[3 * at + 2], 255),
  );

/** The closing marks are not asked for, since some writers leave them out. */
function listFrames(file: Seekable): { size: Size; frames: Frame[]; plays: number } {
  let [piece, pieceAt] = [new Uint8Array(0), 0];
  function byte(at: number): number {
    if (at >= file.length) return 0;
    if (at < pieceAt || at >= pieceAt + piece.length)
      [piece, pieceAt] = [bytesAt(file, at, Math.min(PIECE_BYTES, file.length - at)), at];
    return piece[at - pieceAt];
  }
  const word = (at: number): number => byte(at) + 256 * byte(at + 1);
  const frames: Frame[] = [];
  let [control, plays] = [NO_CONTROL, 1];
  for (
    let at = 13 + tableBytes(byte(10)), end: number;
    byte(at) === EXTENSION || byte(at) === FRAME;
    at = end + 1
  ) {
    end = at + (byte(at) === EXTENSION ? 2 : 11 + tableBytes(byte(at + 9)));
    while (byte(end) > 0) end += 1 + byte(end);
    if (end > file.length) throw damaged('it ends inside a frame');
    if (byte(at) === FRAME) {
      const [left, top, width, height] = [1, 3, 5, 7].map((offset) => word(at + offset));
      frames.push({ left, top, width, height, flags: byte(at + 9), start: at + 10, end, ...control });
      checkClipLimits(width || 1, height || 1, frames.length);
      control = NO_CONTROL;
    } else if (byte(at + 1) === CONTROL) {
      const flags = byte(at + 3);
      control = {
        delay: 10 * word(at + 4),
        disposal: (flags >> 2) & 7,
        transparent: flags & 1 ? byte(at + 6) : -1,
      };
    } else if (byte(at + 1) === PROGRAM && end >= at + 18 && byte(at + 15) === 1) {
      // The file counts the repeats after the first play.
      if (/NETSCAPE2|ANIMEXTS1/.test(asLatin1(bytesAt(file, at + 3, 11))))
        plays = word(at + 16) && word(at + 16) + 1;
    }
  }
  const { left = 0, top = 0, width = 0, height = 0 } = frames[0] ?? {};
  return {
    size: { width: Math.max(word(6), left + width), height: Math.max(word(8), top + height) },
    frames,
    plays,
  };
}

/** Joins the blocks that a frame's codes are cut into, in place. */
function withoutLengths(bytes: Uint8Array): Uint8Array {
  let end = 0;
  for (let at = 0, length: number; at < bytes.length; at += 1 + length, end += length) {
    length = bytes[at];
    bytes.copyWithin(end, at + 1, at + 1 + length);
  }
  return bytes.subarray(0, end);
}

function rowsOf({ height, flags }: Frame): number[] {
  const rows = Array.from({ length: height }, (_, y) => y);
  const pass = (y: number): number => (y % 8 === 0 ? 0 : y % 4 === 0 ? 1 : y % 2 === 0 ? 2 : 3);
  return flags & INTERLACED ? rows.sort((a, b) => pass(a) - pass(b)) : rows;
}

export function globalColoursOf(file: Seekable): number[] {
  return coloursOf(bytesAt(file, 13, tableBytes(bytesAt(file, 10, 1)[0])));
}

function unpack(
  file: Seekable,
  frame: Frame,
  codes?: number[],
): { colours: Int32Array; indices: Uint8Array; symbolBits: number } {
  const bytes = bytesAt(file, frame.start, frame.end - frame.start);
  const own = tableBytes(frame.flags);
  const colours = new Int32Array(256).fill(packColour(0, 0, 0, 255));
  colours.set(own > 0 ? coloursOf(bytes.subarray(0, own)) : globalColoursOf(file));
  const symbolBits = bytes[own];
  const indices = expandCodes(
    withoutLengths(bytes.subarray(own + 1)),
    symbolBits,
    frame.width * frame.height,
    codes,
  );
  return { colours, indices, symbolBits };
}

/** Undefined unless its codes spell its area exactly, row by row. */
function storedFrame(file: Seekable, frame: Frame): StoredFrame | undefined {
  const codes: number[] = [];
  const { colours, indices, symbolBits } = unpack(file, frame, codes);
  const { left, top, width, height, flags, transparent } = frame;
  if (
    flags & INTERLACED ||
    symbolBits < 2 ||
    symbolBits > 8 ||
    codes.length === 0 ||
    indices.length < width * height
  )
    return undefined;
  if (transparent >= 0) colours[transparent] = 0;
  return {
    area: { left, top, width, height },
    codes: Int16Array.from(codes),
    colours: [...colours],
    symbols: indices,
    symbolBits,
  };
}

/** A still picture's own palette and indices, if its frame fills it and they give exactly its `pixels`. */
export function storedInGif(file: Seekable, pixels: Int32Array): Picture['stored'] {
  const [frame] = listFrames(file).frames;
  if (!frame || frame.width * frame.height !== pixels.length) return undefined;
  const { width, transparent } = frame;
  const { colours, indices: rows } = unpack(file, frame);
  if (rows.length < pixels.length) return undefined;
  const indices = new Uint8Array(pixels.length);
  rowsOf(frame).forEach((y, row) => indices.set(rows.subarray(row * width, (row + 1) * width), y * width));
  if (transparent >= 0) colours[transparent] &= 0xffffff;
  // A table is padded to a power of two, so what follows the last entry in use is left out.
  const count = 1 + indices.reduce((last, entry) => Math.max(last, entry));
  const holds = (entry: number, at: number): boolean =>
    entry === transparent ? pixels[at] >>> 24 === 0 : pixels[at] === colours[entry];
  return indices.every(holds)
    ? { palette: new Uint8Array(colours.buffer, 0, 4 * count).slice(), indices }
    : undefined;
}

function draw(file: Seekable, frame: Frame, area: Rectangle, pixels: Int32Array, across: number): void {
  const { colours, indices } = unpack(file, frame);
  const { transparent } = frame;
  rowsOf(frame).forEach((y, row) => {
    const end = y < area.height ? Math.min(indices.length, row * frame.width + area.width) : 0;
    for (let from = row * frame.width, to = (area.top + y) * across + area.left; from < end; from++, to++)
      if (indices[from] !== transparent) pixels[to] = colours[indices[from]];
  });
}

/** Undefined for a still picture, once it has been found whole. */
export function openGif(file: Seekable): Clip | undefined {
  const { size, frames, plays } = listFrames(file);
  if (frames.length < 2) return undefined;
  checkClipLimits(size.width, size.height, frames.length);
  return {
    ...size,
    animation: { delays: frames.map(({ delay }) => delay), plays },
    warnings: [],
    gif: file,
    storedFrame: (number) => storedFrame(file, frames[number]),
    *frames(): Generator<Uint8Array> {
      let ground: Int32Array = new Int32Array(size.width * size.height);
      for (const frame of frames) {
        const width = Math.max(0, Math.min(frame.width, size.width - frame.left));
        const area = { ...frame, width, height: Math.min(frame.height, size.height - frame.top) };
        const pixels = ground.slice();
        draw(file, frame, area, pixels, size.width);
        yield new Uint8Array(pixels.buffer);
        // Some writers give 4 for 3.
        if (frame.disposal === DISPOSALS.clear) ground = erase(pixels.slice(), size.width, area);
        else if (frame.disposal !== DISPOSALS.restore && frame.disposal !== 4) ground = pixels;
      }
    },
  };
}
