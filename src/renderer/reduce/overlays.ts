/** Pictures about a reduction, made in the engine. */
import { rampTable } from '../../core/colour/maps.js';
import { packColour, packedPixels, type Image, type IndexedImage } from '../../core/image.js';
import { squaredError } from '../../core/reduce/score.kernel.js';
import { pixelsToFile } from '../engine/bitmap.js';

/** The error, in 8-bit levels, at the top of the heat map's scale. */
export const HOTTEST = 16;

/** Of the first `area` pixels: one frame. */
export function heatMap(image: Image, { width, palette, indices }: IndexedImage, area: number): Blob {
  const ramp = rampTable(256, 255);
  const heat = Int32Array.from({ length: 3 * HOTTEST * HOTTEST + 1 }, (_, error) => {
    const step = 3 * Math.round((255 * Math.sqrt(error / 3)) / HOTTEST);
    return packColour(ramp[step], ramp[step + 1], ramp[step + 2], 255);
  });
  const [before, colours, pixels] = [
    packedPixels(image),
    new Int32Array(palette.buffer),
    new Int32Array(area),
  ];
  for (let at = 0; at < area; at++)
    pixels[at] = heat[Math.min(heat.length - 1, squaredError(before[at], colours[indices[at]]) | 0)];
  return pixelsToFile(width, pixels);
}

/** One entry's pixels in their colour, on whichever of dark and light shows them better. */
export function highlight({ width, palette, indices }: IndexedImage, entry: number, area: number): Blob {
  const [red, green, blue] = palette.subarray(4 * entry);
  const veil =
    3 * red + 6 * green + blue > 1100 ? packColour(16, 16, 18, 225) : packColour(245, 245, 247, 225);
  const pixels = new Int32Array(area);
  for (let at = 0; at < area; at++) if (indices[at] !== entry) pixels[at] = veil;
  return pixelsToFile(width, pixels);
}

/** Every `step`-th pixel each way of the first `height` rows. */
export function thinned(image: Image, height: number, step: number): Image {
  const [across, down] = [Math.ceil(image.width / step), Math.ceil(height / step)];
  const [source, pixels] = [packedPixels(image), new Int32Array(across * down)];
  for (let y = 0; y < down; y++)
    for (let x = 0; x < across; x++) pixels[y * across + x] = source[(y * image.width + x) * step];
  return { width: across, height: down, data: new Uint8Array(pixels.buffer) };
}
