/** All that is done to a still picture before it is reduced. */
import { countEntries, packedPixels, type Image } from '../../core/image.js';
import { findBlocks, shrinkBlocks, type Blocks } from '../../core/reduce/blocks.js';
import { canvasSize, onBackdrop, placeOnCanvas } from '../../core/reduce/canvas/canvas.js';
import { layOut } from '../../core/reduce/canvas/layout.js';
import { resolveCanvasOptions } from '../../core/reduce/canvas/options.js';
import type { ReduceResult } from '../../core/reduce/reduce.js';
import { checkLimits, frameCount, type Picture } from '../../formats/image/picture.js';
import { inSrgb } from '../../formats/png/carried.js';
import { notesToKeep } from './notes.js';
import type { FileOptions } from './options.js';
import { isForDevice } from './output-formats.js';
import type { Workshop } from './workshop.js';

export interface Prepared {
  /** What the file is to look like, with all that is to be carried into it. */
  readonly picture: Picture;
  /** What is to be reduced: the picture, or if that is enlarged pixel art, a pixel for each of its blocks. */
  readonly subject: Image;
  readonly blocks?: Blocks;
}

const WHITE = [255, 255, 255, 255];

const isOpaque = (bytes: Image['data']): boolean =>
  packedPixels({ width: bytes.length / 4, height: 1, data: bytes }).every((colour) => colour >>> 24 === 255);

/** A device's palette cannot take an added entry: that might double the bits of each index. */
function needsBackdrop({ format, palette }: FileOptions): boolean {
  return format === 'bmp' || (isForDevice(format) && palette !== undefined && isOpaque(palette));
}

function placeFrames(picture: Picture, options: FileOptions): Image {
  const frames = frameCount(picture);
  if (frames === 1 || (options.resize ?? options.background) === undefined)
    return placeOnCanvas(picture, options);
  const frame = { width: picture.width, height: picture.height / frames };
  const { width, height } = canvasSize(frame, options);
  checkLimits(width, height, frames);
  const [data, bytes] = [new Uint8Array(4 * width * height * frames), picture.data.length / frames];
  for (let at = 0; at < frames; at++) {
    const placed = placeOnCanvas(
      { ...frame, data: picture.data.subarray(at * bytes, (at + 1) * bytes) },
      options,
    );
    data.set(placed.data, at * placed.data.length);
  }
  return { width, height: height * frames, data };
}

/** An SVG drawn again, so large that it needs no scaling. Any other picture is returned itself. */
export async function drawnToSize(
  workshop: Pick<Workshop, 'decodeImage'>,
  source: Picture,
  options: FileOptions,
): Promise<Picture> {
  if (!source.drawing || options.resize === undefined || !workshop.decodeImage) return source;
  const { sizeOfSvg, svgAtSize } = await import('../../formats/image/svg.js');
  const { svg, warnings } = source.drawing;
  const own = sizeOfSvg(svg) ?? source;
  const { scaled } = layOut(own, resolveCanvasOptions(options));
  checkLimits(scaled.width, scaled.height);
  return { ...(await workshop.decodeImage(svgAtSize(svg, own, scaled))), warnings };
}

/** For a picture that has been placed. */
export const ALREADY_PLACED: FileOptions = { resize: undefined, fit: undefined, background: undefined };

/** The picture, or each of its frames, in the colour space, at the size and on the backdrop that the options and the format need. */
export function placePicture(source: Picture, options: FileOptions): Picture {
  const { format = 'png', palette, keep, resize, background, channelBits } = options;
  const keepsTags = format === 'png' && !(palette || keep?.length || resize || background || channelBits);
  const picture = keepsTags ? source : inSrgb(source);
  let placed = placeFrames(picture, options);
  const warnings = [...picture.warnings];
  if (needsBackdrop(options) && !isOpaque(placed.data)) {
    placed = onBackdrop(placed, WHITE);
    warnings.push(
      `${format === 'bmp' ? 'BMP' : 'the palette'} has no transparency, so the picture was laid on white; choose another colour with --background`,
    );
  }
  const { width, height, data } = placed;
  return {
    ...picture,
    width,
    height,
    data,
    warnings,
    stored: data === source.data ? source.stored : undefined,
  };
}

export function preparePicture(source: Picture, options: FileOptions): Prepared {
  const placed = placePicture(source, options);
  const { notes, warnings } = notesToKeep(source, options);
  const picture = { ...placed, notes, warnings: [...placed.warnings, ...warnings] };
  const blocks = picture.animation ? undefined : findBlocks(picture);
  return { picture, subject: blocks ? shrinkBlocks(picture, blocks) : picture, blocks };
}

/**
 * An indexed file's own palette and indices, at its full size, if the options ask for nothing else. A program may rely
 * on them, so even entries that are unused or alike stay where they are.
 */
export function storedResult(
  { stored, width, height }: Picture,
  options: FileOptions,
): ReduceResult | undefined {
  const { colors = 256, palette: given, keep, inks, fitTones, channelBits } = options;
  if (!stored || keep?.length || inks || fitTones || channelBits) return undefined;
  const palette = given ? Uint8Array.from(given) : stored.palette.slice(0, 4 * colors);
  const counts = countEntries(stored.indices, 256);
  const holds = (entry: number): boolean =>
    [0, 1, 2, 3].every((channel) => palette[4 * entry + channel] === stored.palette[4 * entry + channel]);
  if (!counts.every((count, entry) => count === 0 || holds(entry))) return undefined;
  const { indices } = stored;
  return {
    width,
    height,
    palette,
    indices,
    counts: counts.slice(0, palette.length / 4),
    psnr: Infinity,
    warnings: [],
  };
}
