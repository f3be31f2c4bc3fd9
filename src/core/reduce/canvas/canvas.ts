/** A picture at the size and on the backdrop asked for. It needs no pool, so every host gets the same pixels. */
import type { Image } from '../../image.js';
import { layOut, type Size } from './layout.js';
import { LIGHT_OF_LEVEL, LIGHT_STEPS, levelTable } from './light.js';
import { resolveCanvasOptions, type CanvasOptions } from './options.js';
import { scaleImage } from './scale.js';

/** Centred on a canvas, which crops it or leaves a clear margin. */
export function centred(image: Image, { width, height }: Size): Image {
  if (image.width === width && image.height === height) return image;
  const data = new Uint8Array(4 * width * height);
  const [columns, rows] = [Math.min(width, image.width), Math.min(height, image.height)];
  const start = (size: Size, y: number): number =>
    4 * ((((size.height - rows) >> 1) + y) * size.width + ((size.width - columns) >> 1));
  for (let y = 0; y < rows; y++)
    data.set(
      image.data.subarray(start(image, y), start(image, y) + 4 * columns),
      start({ width, height }, y),
    );
  return { width, height, data };
}

/** Blends in linear light. The backdrop may itself be translucent. An opaque picture is returned itself. */
export function onBackdrop(image: Image, backdrop: readonly number[]): Image {
  let first = 0;
  while (first < image.data.length && image.data[first + 3] === 255) first += 4;
  if (first === image.data.length) return image;
  const data = new Uint8Array(image.data);
  const levels = levelTable();
  for (let at = first; at < data.length; at += 4) {
    if (data[at + 3] === 255) continue;
    const own = data[at + 3] / 255;
    const behind = ((1 - own) * backdrop[3]) / 255;
    for (let channel = 0; channel < 3; channel++) {
      const light = own * LIGHT_OF_LEVEL[data[at + channel]] + behind * LIGHT_OF_LEVEL[backdrop[channel]];
      data[at + channel] =
        own === 0 ? backdrop[channel] : levels[((light / (own + behind)) * LIGHT_STEPS + 0.5) | 0];
    }
    data[at + 3] = 255 * (own + behind) + 0.5;
  }
  return { width: image.width, height: image.height, data };
}

/** The size that `placeOnCanvas` gives a picture of this size. */
export function canvasSize({ width, height }: Size, options: CanvasOptions): Size {
  return layOut({ width, height }, resolveCanvasOptions(options)).canvas;
}

/** One picture or frame, in sRGB. If the options ask for nothing, it is returned itself. */
export function placeOnCanvas(source: Image, options: CanvasOptions): Image {
  const settings = resolveCanvasOptions(options);
  const { canvas, scaled } = layOut(source, settings);
  const shown = {
    width: Math.min(canvas.width, scaled.width),
    height: Math.min(canvas.height, scaled.height),
  };
  const isScaled = scaled.width !== source.width || scaled.height !== source.height;
  const placed = centred(isScaled ? scaleImage(source, scaled, shown) : source, canvas);
  return settings.background ? onBackdrop(placed, settings.background) : placed;
}
