/** The bytes of a GIF's header and frames. */
import type { Rectangle, Size } from '../../core/animation/change.js';
import type { Disposal } from '../../core/animation/screen.js';
import { VoronetteError } from '../../core/errors.js';
import type { Job } from '../../core/runtime/job.js';
import { joinBytes } from '../byte-stream.js';
import { CONTROL, DISPOSALS, EXTENSION, FRAME, HAS_TABLE, PROGRAM } from './format.js';
import * as codesLoops from './codes.kernel.js';

const MAX_SIDE = 65535;

const word = (value: number): number[] => [value & 255, value >> 8];
const text = (words: string): Uint8Array => new TextEncoder().encode(words);

/** The bits that number so many entries. */
export const bitsFor = (entries: number): number => Math.max(1, 32 - Math.clz32(Math.max(1, entries) - 1));

export function checkGifSize({ width, height }: Size): void {
  if (Math.max(width, height) > MAX_SIDE)
    throw new VoronetteError(`a GIF is at most ${MAX_SIDE} pixels a side; write a PNG`);
}

function tableOf(colours: readonly number[]): Uint8Array {
  const table = new Uint8Array(3 << bitsFor(colours.length));
  return table.map((_, at) => (colours[Math.floor(at / 3)] ?? 0) >> (8 * (at % 3)));
}

export function headerOf({ width, height }: Size, colours: readonly number[], plays: number): Uint8Array {
  const flags = HAS_TABLE | 0x70 | (bitsFor(colours.length) - 1);
  // The file counts the repeats after the first play.
  const repeats = word(Math.min(65535, Math.max(0, plays - 1)));
  return joinBytes([
    Uint8Array.of(...text('GIF89a'), ...word(width), ...word(height), flags, 0, 0),
    tableOf(colours),
    Uint8Array.from(plays === 1 ? [] : [EXTENSION, PROGRAM, 11, ...text('NETSCAPE2.0'), 3, 1, ...repeats, 0]),
  ]);
}

/** `transparent` is −1 for none. */
export function controlOf(disposal: Disposal, delay: number, transparent: number): Uint8Array {
  const flags = (DISPOSALS[disposal] << 2) | Number(transparent >= 0);
  return Uint8Array.of(
    EXTENSION,
    CONTROL,
    4,
    flags,
    ...word(Math.round(delay / 10)),
    Math.max(0, transparent),
    0,
  );
}

export interface Numbering {
  /** Each symbol's place in the table. */
  readonly numbers: ArrayLike<number>;
  /** Enough for those that are used. */
  readonly bits: number;
  /** Absent for the global one. */
  readonly table?: readonly number[];
}

/** A frame's place, table and codes, which are in the arena. */
export function imageOf(
  job: Job,
  area: Rectangle,
  codes: Int16Array,
  { numbers, bits, table }: Numbering,
): Uint8Array {
  const packed = job.allocate(Uint8Array, Math.ceil(1.5 * codes.length) + 4);
  const length = job.thread
    .loops(codesLoops)
    .packCodes(codes, codes.length, job.share(Uint8Array, numbers), bits, packed);
  const blocks = new Uint8Array(2 + length + Math.ceil(length / 255));
  blocks[0] = Math.max(2, bits);
  for (let from = 0, to = 1; from < length; from += 255, to += 256) {
    blocks[to] = Math.min(255, length - from);
    blocks.set(packed.subarray(from, from + blocks[to]), to + 1);
  }
  const place = [area.left, area.top, area.width, area.height].flatMap(word);
  const flags = table ? HAS_TABLE | (bitsFor(table.length) - 1) : 0;
  return joinBytes([Uint8Array.of(FRAME, ...place, flags), ...(table ? [tableOf(table)] : []), blocks]);
}
