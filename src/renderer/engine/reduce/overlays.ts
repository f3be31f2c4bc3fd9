/** Pictures about a reduction, made in the engine. */
import { rampTable } from '../../../core/colour/maps.js';
import { packColour, packedPixels, type Image, type IndexedImage } from '../../../core/image.js';
import { squaredError } from '../../../core/reduce/score.kernel.js';
import { HOTTEST } from '../../shared/heat-scale.js';

const HEAT_STEPS = 64;

/** The heat map, or the pixels of one entry of the palette. */
export type Overlay = 'heat' | { entry: number };

export const overlayOf = (original: Image, result: IndexedImage, overlay: Overlay): IndexedImage =>
  overlay === 'heat' ? heatMap(original, result) : highlight(result, overlay.entry);

function heatMap(image: Image, { width, height, palette, indices }: IndexedImage): IndexedImage {
  const ramp = rampTable(HEAT_STEPS, 255);
  const heat = Int32Array.from({ length: HEAT_STEPS }, (_, step) =>
    packColour(ramp[3 * step], ramp[3 * step + 1], ramp[3 * step + 2], 255),
  );
  const stepOf = Uint8Array.from({ length: 3 * HOTTEST * HOTTEST + 1 }, (_, error) =>
    Math.round(((HEAT_STEPS - 1) * Math.sqrt(error / 3)) / HOTTEST),
  );
  const [before, colours, steps] = [
    packedPixels(image),
    new Int32Array(palette.buffer),
    new Uint8Array(indices.length),
  ];
  for (let at = 0; at < steps.length; at++)
    steps[at] = stepOf[Math.min(stepOf.length - 1, squaredError(before[at], colours[indices[at]]) | 0)];
  return { width, height, palette: new Uint8Array(heat.buffer), indices: steps };
}

/** A veil over all but one entry's pixels, in whichever of dark and light shows them better. */
function highlight({ width, height, palette, indices }: IndexedImage, entry: number): IndexedImage {
  const [red, green, blue] = palette.subarray(4 * entry);
  const veil = 3 * red + 6 * green + blue > 1100 ? [16, 16, 18, 225] : [245, 245, 247, 225];
  const veiled = new Uint8Array(indices.length);
  for (let at = 0; at < veiled.length; at++) veiled[at] = Number(indices[at] !== entry);
  return { width, height, palette: Uint8Array.of(0, 0, 0, 0, ...veil), indices: veiled };
}

/** Every `step`-th pixel each way of the first `height` rows. */
export function thinned(image: Image, height: number, step: number): Image {
  const [across, down] = [Math.ceil(image.width / step), Math.ceil(height / step)];
  const [source, pixels] = [packedPixels(image), new Int32Array(across * down)];
  for (let y = 0; y < down; y++)
    for (let x = 0; x < across; x++) pixels[y * across + x] = source[(y * image.width + x) * step];
  return { width: across, height: down, data: new Uint8Array(pixels.buffer) };
}
