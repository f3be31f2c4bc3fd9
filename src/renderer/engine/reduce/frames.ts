/** One frame of an animation, as each side shows it. */
import { expandImage, type Image, type IndexedImage } from '../../../core/image.js';
import { imageFormatOf } from '../../../formats/image/format.js';
import { frameCount, type Picture } from '../../../formats/image/picture.js';
import { inSrgb, readCarried } from '../../../formats/png/carried.js';
import { readChunks } from '../../../formats/png/chunks.js';
import type { ReducedFile } from '../../../jobs/reduce/reduce-picture.js';
import { overlayOf, type Overlay } from './overlays.js';

export interface FrameRequest {
  frame: number;
  /** A side that is not `reduced` shows the original. */
  sides: readonly { reduced: boolean; overlay: Overlay | undefined }[];
}

export interface FrameSide {
  picture: ImageData;
  overlay?: ImageData;
}

function frameOf(picture: Picture, frame: number): Picture {
  const height = picture.height / frameCount(picture);
  const bytes = 4 * picture.width * height;
  return { ...picture, height, data: picture.data.subarray(frame * bytes, (frame + 1) * bytes) };
}

function indexedFrameOf({ width, palette, indices }: IndexedImage, frame: number, of: number): IndexedImage {
  const area = indices.length / of;
  return {
    width,
    height: area / width,
    palette,
    indices: indices.subarray(frame * area, (frame + 1) * area),
  };
}

/** A copy, or the message would take the whole animation's buffer with it. */
const toImageData = ({ width, data }: Image): ImageData => new ImageData(new Uint8ClampedArray(data), width);

/** A result's colours are sRGB unless its file has kept the tags of its source. */
function paletteInSrgb({ palette, bytes }: ReducedFile, source: Picture): Uint8Array {
  if (!source.tags || imageFormatOf(bytes) !== 'PNG') return palette;
  const { tags } = readCarried(readChunks(bytes));
  return Uint8Array.from(
    inSrgb({ width: palette.length / 4, height: 1, data: palette, tags, warnings: [] }).data,
  );
}

/** Both sides come in one reply, so that the page never holds one frame of the left and another of the right. */
export function drawFrame(
  picture: Picture,
  results: readonly (ReducedFile | undefined)[],
  { frame, sides }: FrameRequest,
  signal: AbortSignal,
): Promise<FrameSide[]> {
  const original = frameOf(picture, frame);
  return Promise.all(
    sides.map(async ({ reduced, overlay }, side) => {
      const result = results[side];
      if (!reduced || !result) return { picture: toImageData(inSrgb(original)) };
      const own = indexedFrameOf(result, frame, frameCount(picture));
      return {
        picture: toImageData(expandImage({ ...own, palette: paletteInSrgb(result, picture) })),
        overlay: overlay && toImageData(expandImage(await overlayOf(original, own, overlay, signal))),
      };
    }),
  );
}
