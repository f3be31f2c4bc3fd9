/** An image file's content, whatever its format. */
import { VoronetteError } from '../../core/errors.js';
import type { Image, IndexedImage } from '../../core/image.js';
import { formatCount } from '../../core/units.js';

export interface Animation {
  /** For each frame, in milliseconds. */
  readonly delays: readonly number[];
  /** How many times it plays; 0 is for ever. */
  readonly plays: number;
}

/** What a PNG without a profile may say about its colours, in the file's own 100,000ths. */
export interface ColourTags {
  readonly gamma: number;
  readonly chromaticities?: readonly number[];
}

/** A piece of metadata, as the PNG chunk that would hold it. */
export interface Note {
  readonly type: string;
  readonly data: Uint8Array;
}

/** What a file says besides its pixels. */
export interface Metadata {
  readonly notes: readonly Note[];
  /** The names of what no output can take over. */
  readonly lost: readonly string[];
  /** A PNG's own word that it is in sRGB. */
  readonly saysSrgb?: boolean;
}

/** What is carried from an input file to its output. */
export interface Carried {
  /** If present, the frames lie one under another and `height` is that of them all. */
  readonly animation?: Animation;
  /** Pixels a metre; or, if not `inMetres`, just the pixels' aspect. */
  readonly density?: { readonly x: number; readonly y: number; readonly inMetres: boolean };
  /** If present, the pixels are not sRGB but as these say. */
  readonly tags?: ColourTags;
  /** The metadata that is to be written. */
  readonly notes?: readonly Note[];
}

export interface Picture extends Image, Carried {
  readonly warnings: readonly string[];
  readonly metadata?: Metadata;
  /** An indexed file's own palette and indices, which give exactly `data`. */
  readonly stored?: Pick<IndexedImage, 'palette' | 'indices'>;
}

export type IndexedPicture = IndexedImage & Carried;

export const frameCount = ({ animation }: Carried): number => animation?.delays.length ?? 1;

/** Over all frames. */
export const MAX_PIXELS = 250e6;
const MAX_FRAMES = 10_000;

/** A file that is sound but too large, as against one that is damaged. */
export class LimitError extends VoronetteError {}

/** To be called with what a header claims, before anything is allocated for it. */
export function checkLimits(width: number, height: number, frames: number = 1): void {
  if (frames > MAX_FRAMES)
    throw new LimitError(
      `it has ${formatCount(frames, 'frame')}, and the limit is ${formatCount(MAX_FRAMES, 'frame')}; shorten it`,
    );
  if (width * height * frames > MAX_PIXELS) {
    const size = `${width}×${height} pixels${frames > 1 ? ` in each of ${frames} frames` : ''}`;
    throw new LimitError(
      `it has ${size}, and the limit is ${MAX_PIXELS / 1e6} megapixels; scale it down first`,
    );
  }
  if (!(width >= 1 && height >= 1 && frames >= 1)) throw new VoronetteError('it has no pixels');
}

export interface Rectangle {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** The part of a frame that differs from the one before: all of the first, and at least one pixel of any. */
export function changedPart(picture: IndexedPicture, frame: number): Rectangle & { indices: Uint8Array } {
  const { width, indices } = picture;
  const area = indices.length / frameCount(picture);
  const own = indices.subarray(frame * area, (frame + 1) * area);
  if (frame === 0) return { left: 0, top: 0, width, height: area / width, indices: own };
  let [left, right, first, last] = [width, 0, -1, 0];
  for (let at = 0; at < area; at++) {
    if (own[at] === indices[(frame - 1) * area + at]) continue;
    if (first < 0) first = at;
    last = at;
    left = Math.min(left, at % width);
    right = Math.max(right, at % width);
  }
  const top = Math.floor(Math.max(0, first) / width);
  const part = {
    left: Math.min(left, right),
    top,
    width: Math.max(1, right - left + 1),
    height: Math.floor(last / width) - top + 1,
  };
  const cropped = new Uint8Array(part.width * part.height);
  for (let y = 0; y < part.height; y++)
    cropped.set(own.subarray((top + y) * width + part.left).subarray(0, part.width), y * part.width);
  return { ...part, indices: cropped };
}
