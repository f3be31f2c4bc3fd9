/** One frame of an animation, as each side shows it. */
import { ColourTable } from '../../../core/animation/colour-table.js';
import { expandImage, type Image } from '../../../core/image.js';
import { imageFormatOf } from '../../../formats/image/format.js';
import { frameCount, type Picture } from '../../../formats/image/picture.js';
import { inSrgb, readCarried } from '../../../formats/png/carried.js';
import { readChunks } from '../../../formats/png/chunks.js';
import type { FileOptions } from '../../../jobs/reduce/options.js';
import { placePicture } from '../../../jobs/reduce/prepare.js';
import type { ReducedFile } from '../../../jobs/reduce/reduce-picture.js';
import { heatMap, highlight, type Overlay } from './overlays.js';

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
  return {
    ...picture,
    height,
    animation: undefined,
    data: picture.data.subarray(frame * bytes, (frame + 1) * bytes),
  };
}

/** A copy, or the message would take the whole animation's buffer with it. */
const toImageData = ({ width, data }: Image): ImageData => new ImageData(new Uint8ClampedArray(data), width);

const entriesOf = ({ palette }: ReducedFile): number[] =>
  [...new Int32Array(Uint8Array.from(palette).buffer)].map((colour) => (colour >>> 24 === 0 ? 0 : colour));

/** What an animation's result looks like while a frame of its source is due. */
function seenFrame(result: ReducedFile, pixels: Int32Array): Image {
  const inks = result.inks && new Int32Array(Uint8Array.from(result.inks).buffer);
  const table = new ColourTable(entriesOf(result));
  const { buffer, byteOffset, byteLength } = inks
    ? pixels.map((colour) => inks[table.entryOf(colour)] ?? colour)
    : pixels;
  return { width: result.width, height: result.height, data: new Uint8Array(buffer, byteOffset, byteLength) };
}

/** A result's colours are sRGB unless its file has kept the tags of its source. */
function asShown(image: Image, { bytes }: ReducedFile, source: Picture): Image {
  if (!source.tags || imageFormatOf(bytes) !== 'PNG') return image;
  return inSrgb({ ...image, tags: readCarried(readChunks(bytes)).tags, warnings: [] });
}

/** Both sides come in one reply, so that the page never holds one frame of the left and another of the right. */
export function drawFrame(
  picture: Picture,
  results: readonly ((ReducedFile & { options: FileOptions }) | undefined)[],
  { frame, sides }: FrameRequest,
  signal: AbortSignal,
): Promise<FrameSide[]> {
  const original = frameOf(picture, frame);
  return Promise.all(
    sides.map(async ({ reduced, overlay }, side) => {
      const result = results[side];
      const pixels = result?.animation?.shown[frame];
      if (!reduced || !result || !pixels) return { picture: toImageData(inSrgb(original)) };
      const seen = seenFrame(result, pixels);
      const shown = toImageData(asShown(seen, result, picture));
      if (!overlay) return { picture: shown };
      if (overlay === 'heat') {
        const heat = await heatMap(placePicture(original, result.options), seen, signal);
        return { picture: shown, overlay: toImageData(expandImage(heat)) };
      }
      // With local palettes, a colour need not be any entry of the first.
      const colour = entriesOf(result)[overlay.entry];
      const indices = Uint8Array.from(pixels, (own) => (own === colour ? overlay.entry : overlay.entry ^ 1));
      return {
        picture: shown,
        overlay: toImageData(expandImage(highlight({ ...result, indices }, overlay.entry))),
      };
    }),
  );
}
