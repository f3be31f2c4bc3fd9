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
  /** The SVG that it was drawn from, to be drawn again at another size, and the warnings that hold at any. */
  readonly drawing?: { readonly svg: Uint8Array; readonly warnings: readonly string[] };
  /** The file, if it is a GIF, to be passed on if it cannot be bettered. */
  readonly gif?: Uint8Array;
  /** An indexed file's own palette and indices, which give exactly `data`. */
  readonly stored?: Pick<IndexedImage, 'palette' | 'indices'>;
}

export type IndexedPicture = IndexedImage & Carried;

export const frameCount = ({ animation }: Carried): number => animation?.delays.length ?? 1;

/** Over all the frames that are held at once. */
export const MAX_PIXELS = 250e6;
const MAX_FRAMES = 100_000;
/** Of a frame, each of whose pixels takes up to 100 bytes of working memory. */
const MAX_FRAME_PIXELS = 36e6;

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

/** The same for frames that stream through. */
export function checkClipLimits(width: number, height: number, frames: number): void {
  checkLimits(1, 1, frames);
  checkLimits(width, height);
  if (frames > 1 && width * height > MAX_FRAME_PIXELS)
    throw new LimitError(
      `its frames have ${width}×${height} pixels, and the limit is ${MAX_FRAME_PIXELS / 1e6} megapixels; scale it down first`,
    );
}
