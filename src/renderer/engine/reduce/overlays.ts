/** Pictures about a reduction, made in the engine. */
import { rampTable } from '../../../core/colour/maps.js';
import { expandImage, packColour, packedPixels, type Image, type IndexedImage } from '../../../core/image.js';
import { scoreOf } from '../../../core/score/constants.js';
import { mapScore } from '../../../core/score/map.js';
import { pool } from '../../../browser/pool.js';
import { HOTTEST_SCORE } from '../../shared/heat-scale.js';

const HEAT_STEPS = 64;
const ERROR_STEP = 0.005;

/** The heat map, or the pixels of one entry of the palette. */
export type Overlay = 'heat' | { entry: number };

export async function overlayOf(
  original: Image,
  result: IndexedImage,
  overlay: Overlay,
  signal: AbortSignal,
): Promise<IndexedImage> {
  return overlay === 'heat'
    ? heatMap(original, expandImage(result), signal)
    : highlight(result, overlay.entry);
}

/** Where the score sees error. */
export async function heatMap(original: Image, result: Image, signal: AbortSignal): Promise<IndexedImage> {
  const ramp = rampTable(HEAT_STEPS, 255);
  const heat = Int32Array.from({ length: HEAT_STEPS }, (_, step) =>
    packColour(ramp[3 * step], ramp[3 * step + 1], ramp[3 * step + 2], 255),
  );
  const stepOf: number[] = [];
  for (let score = 100; score > HOTTEST_SCORE; score = scoreOf(stepOf.length * ERROR_STEP))
    stepOf.push(Math.round(((HEAT_STEPS - 1) * (100 - score)) / (100 - HOTTEST_SCORE)));
  const { errors } = await mapScore(pool, original, result, { signal });
  const indices = new Uint8Array(errors.length);
  for (let at = 0; at < indices.length; at++)
    indices[at] = stepOf[Math.min(stepOf.length - 1, errors[at] / ERROR_STEP) | 0];
  return { width: result.width, height: result.height, palette: new Uint8Array(heat.buffer), indices };
}

/** A veil over all but one entry's pixels, in whichever of dark and light shows them better. */
export function highlight({ width, height, palette, indices }: IndexedImage, entry: number): IndexedImage {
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
