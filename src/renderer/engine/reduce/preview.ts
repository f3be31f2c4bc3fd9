/** A still picture's result as the stage shows it: in its inks, and in the frame of the original. */
import { expandImage, type IndexedImage } from '../../../core/image.js';
import { centred } from '../../../core/reduce/canvas/canvas.js';
import { layOut, type Size } from '../../../core/reduce/canvas/layout.js';
import { resolveCanvasOptions, type CanvasOptions } from '../../../core/reduce/canvas/options.js';
import { toBitmapFile } from '../bitmap.js';

/** The size, in the result's pixels, of all that the original shows. The result is centred in it. */
export const frameFor = (original: Size, options: CanvasOptions): Size =>
  layOut(original, resolveCanvasOptions(options)).scaled;

export const isReframed = ({ resize, fit = 'inside' }: CanvasOptions): boolean =>
  resize !== undefined && fit !== 'inside';

/** How many times the original's width and height a preview takes up: more than once where it is padded. */
export function reachOf(result: Size, original: Size, options: CanvasOptions): Size {
  const frame = options.fit === 'contain' ? frameFor(original, options) : result;
  return { width: result.width / frame.width, height: result.height / frame.height };
}

export function previewOf(image: IndexedImage, original: Size, options: CanvasOptions): Blob {
  const pixels = expandImage(image);
  return toBitmapFile(options.fit === 'cover' ? centred(pixels, frameFor(original, options)) : pixels);
}
