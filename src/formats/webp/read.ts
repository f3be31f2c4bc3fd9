/** Animated WebP, a frame at a time. Each is made a file of its own for the host to decode. */
import { factsOf, type Clip, type DecodeStill } from '../animation/clip.js';
import { checkParts, composeParts, damaged, type Part } from '../animation/compose.js';
import { checkClipLimits, type Picture } from '../image/picture.js';
import { viewOf } from '../scalars.js';
import { bytesAt, type Seekable } from '../seekable.js';
import { CLEARS, extendedFile, HAS_ALPHA, HAS_EXIF, HAS_PROFILE, HAS_XMP, REPLACES } from './riff.js';
import { riffChunk, riffChunksIn, type Stretch } from './riff.js';

const FRAME_HEADER = 16;

const numberAt = (bytes: Uint8Array, at: number): number =>
  bytes[at] + (bytes[at + 1] << 8) + (bytes[at + 2] << 16);

function frameOf(file: Seekable, chunk: Stretch): Part & Stretch {
  if (chunk.length < FRAME_HEADER) throw damaged('a frame has no proper header');
  const bytes = bytesAt(file, chunk.at, FRAME_HEADER);
  const [x, y, across, down, delay] = [0, 3, 6, 9, 12].map((at) => numberAt(bytes, at));
  const area = { left: 2 * x, top: 2 * y, width: across + 1, height: down + 1 };
  return {
    ...chunk,
    ...area,
    delay,
    disposal: bytes[15] & CLEARS ? 'clear' : 'leave',
    blends: !(bytes[15] & REPLACES),
  };
}

export async function openWebp(file: Seekable, decode: DecodeStill): Promise<Clip> {
  const end = 8 + viewOf(bytesAt(file, 4, 4)).getUint32(0, true);
  const chunks = end > file.length ? [] : [...riffChunksIn(file, 12, end)];
  const control = chunks.find(({ type, length }) => type === 'ANIM' && length >= 6);
  if (!control || chunks.some(({ at, length }) => at + length > end))
    throw damaged('it ends before its last frame');
  const header = bytesAt(file, 24, 6);
  const size = { width: numberAt(header, 0) + 1, height: numberAt(header, 3) + 1 };
  const frames = chunks.filter(({ type }) => type === 'ANMF').map((chunk) => frameOf(file, chunk));
  checkClipLimits(size.width, size.height, frames.length);
  checkParts(frames, size);

  const [profile, exif, xmp] = ['ICCP', 'EXIF', 'XMP '].map((name) =>
    chunks
      .filter(({ type }) => type === name)
      .map(({ at, length }) => riffChunk(name, bytesAt(file, at, length))),
  );
  function decodeFrame(
    frame: Part & Stretch,
    notes: readonly Uint8Array[],
    noteFlags: number,
  ): Promise<Picture> {
    const own = bytesAt(file, frame.at + FRAME_HEADER, frame.length - FRAME_HEADER);
    const flags = HAS_ALPHA | (profile.length && HAS_PROFILE) | noteFlags;
    return decode(extendedFile(frame, flags, [...profile, own, ...notes]));
  }
  const first = await decodeFrame(
    frames[0],
    [...exif, ...xmp],
    (exif.length && HAS_EXIF) | (xmp.length && HAS_XMP),
  );
  const plays = viewOf(bytesAt(file, control.at, 6)).getUint16(4, true);
  return {
    ...factsOf(first, size),
    animation: { delays: frames.map(({ delay }) => delay), plays },
    frames: () => composeParts(size, frames, (frame) => decodeFrame(frame, [], 0)),
  };
}
