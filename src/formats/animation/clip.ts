/** An animation that is read a frame at a time, as often as need be. */
import type { Size } from '../../core/animation/change.js';
import type { Plan } from '../../core/animation/painter.js';
import type { Image } from '../../core/image.js';
import { checkLimits, frameCount, type Animation, type Picture } from '../image/picture.js';
import { seekableOf, type Seekable } from '../seekable.js';

/** A GIF's frame as its file has it. */
export interface StoredFrame extends Omit<Plan, 'disposal'> {
  readonly symbols: Uint8Array;
  readonly symbolBits: number;
}

/** All that a picture has but its pixels. The height is that of one frame. */
export interface Clip extends Omit<Picture, 'data' | 'stored' | 'gif'> {
  readonly animation: Animation;
  /** The file, if it is a GIF. */
  readonly gif?: Seekable;
  storedFrame?(number: number): StoredFrame | undefined;
  /** Each frame's RGBA bytes, which are never changed afterwards. */
  frames(): AsyncIterable<Image['data']> | Iterable<Image['data']>;
}

/** Decodes a still image file. Only the host can. */
export type DecodeStill = (file: Uint8Array<ArrayBuffer>) => Promise<Picture>;

/** All the frames, one under another. */
export async function stackClip(clip: Clip): Promise<Picture> {
  const { frames, gif, animation } = clip;
  const facts = { ...factsOf(clip, clip), animation };
  const count = frameCount(facts);
  checkLimits(facts.width, facts.height, count);
  const data = new Uint8Array(4 * facts.width * facts.height * count);
  let at = 0;
  for await (const frame of frames()) data.set(frame, at++ * frame.length);
  const file = gif && new Uint8Array(gif.length);
  if (file) gif.readInto(file, 0);
  return { ...facts, height: facts.height * count, data, gif: file };
}

/** The way back. A still picture gives a clip of one frame. */
export function clipOf({ data, gif, ...facts }: Picture): Clip {
  const count = frameCount(facts);
  const bytes = data.length / count;
  return {
    ...{ ...facts, stored: undefined },
    height: facts.height / count,
    animation: facts.animation ?? { delays: [0], plays: 1 },
    gif: gif && seekableOf(gif),
    frames: () => Array.from({ length: count }, (_, at) => data.subarray(at * bytes, (at + 1) * bytes)),
  };
}

/** What a still's facts say of a clip whose frame it is. */
export function factsOf(
  { density, tags, metadata, warnings }: Picture | Clip,
  size: Size,
): Omit<Picture, 'data' | 'gif'> {
  return { width: size.width, height: size.height, density, tags, metadata, warnings };
}
