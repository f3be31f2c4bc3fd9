/** WebP's container. */
import type { Size } from '../../core/animation/change.js';
import { joinBytes } from '../byte-stream.js';
import { asLatin1 } from '../image/format.js';
import { viewOf } from '../scalars.js';
import { bytesAt, type Seekable } from '../seekable.js';

export const [IS_ANIMATED, HAS_XMP, HAS_EXIF, HAS_ALPHA, HAS_PROFILE] = [2, 4, 8, 16, 32];
/** A frame's flags. */
export const [CLEARS, REPLACES] = [1, 2];

export const threeBytes = (value: number): number[] => [value & 255, (value >> 8) & 255, value >> 16];

/** `more` bytes of its data follow those that are given. */
export function riffChunk(type: string, data: Uint8Array, more: number = 0): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(8 + data.length + (data.length & 1));
  bytes.set(new TextEncoder().encode(type));
  viewOf(bytes).setUint32(4, data.length + more, true);
  bytes.set(data, 8);
  return bytes;
}

/** A file in the extended format, or the start of one that has `more` bytes. */
export function extendedFile(
  size: Size,
  flags: number,
  chunks: readonly Uint8Array[],
  more: number = 0,
): Uint8Array<ArrayBuffer> {
  const header = Uint8Array.of(flags, 0, 0, 0, ...[size.width - 1, size.height - 1].flatMap(threeBytes));
  return riffChunk(
    'RIFF',
    joinBytes([new TextEncoder().encode('WEBP'), riffChunk('VP8X', header), ...chunks]),
    more,
  );
}

export interface Stretch {
  readonly type: string;
  /** Of its data. It may reach past the end of a damaged file. */
  readonly at: number;
  readonly length: number;
}

export function* riffChunksIn(file: Seekable, start: number, end: number): Generator<Stretch> {
  for (let at = start; at + 8 <= end;) {
    const head = bytesAt(file, at, 8);
    const length = viewOf(head).getUint32(4, true);
    yield { type: asLatin1(head.subarray(0, 4)), at: at + 8, length };
    at += 8 + length + (length & 1);
  }
}
