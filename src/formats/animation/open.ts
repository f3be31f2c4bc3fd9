import type { Pool } from '../../core/runtime/pool.js';
import { asLatin1, imageFormatOf } from '../image/format.js';
import type { Picture } from '../image/picture.js';
import { bytesAt, seekableOf, type Seekable } from '../seekable.js';
import { viewOf } from '../scalars.js';
import { stackClip, type Clip, type DecodeStill } from './clip.js';

/** An APNG says that it is one before its pixels. */
function hasAnimationControl(file: Seekable): boolean {
  for (let at = 8; at + 8 <= file.length;) {
    const head = bytesAt(file, at, 8);
    const type = asLatin1(head.subarray(4));
    if (type === 'acTL' || type === 'IDAT') return type === 'acTL';
    at += 12 + viewOf(head).getUint32(0);
  }
  return false;
}

/** Undefined unless the file is an animation. Only then is the code for reading it loaded. */
export async function openClip(pool: Pool, file: Seekable, decode: DecodeStill): Promise<Clip | undefined> {
  const head = bytesAt(file, 0, Math.min(file.length, 30));
  const format = imageFormatOf(head);
  if (format === 'GIF') return (await import('../gif/read.js')).openGif(file);
  if (format === 'PNG' && hasAnimationControl(file))
    return (await import('../apng/read.js')).openApng(pool, file, decode);
  if (format === 'WebP' && asLatin1(head.subarray(12, 16)) === 'VP8X' && head[20] & 2)
    return (await import('../webp/read.js')).openWebp(file, decode);
  return undefined;
}

const SAMPLE_PIXELS = 30e6;

/** A picture to take colours from: of a long animation, only as many frames as are easily held, evenly spread. */
export async function sampleOfFile(
  pool: Pool,
  file: Uint8Array,
  decode: (file: Uint8Array) => Promise<Picture>,
): Promise<Picture> {
  const clip = await openClip(pool, seekableOf(file), decode);
  if (!clip) return decode(file);
  const { width, height, animation } = clip;
  const step = Math.ceil((width * height * animation.delays.length) / SAMPLE_PIXELS);
  return stackClip({
    ...clip,
    animation: { ...animation, delays: animation.delays.filter((_, at) => at % step === 0) },
    async *frames() {
      let at = 0;
      for await (const frame of clip.frames()) if (at++ % step === 0) yield frame;
    },
  });
}
