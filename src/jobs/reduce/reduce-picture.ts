/** From a decoded picture to the bytes of its reduced file. The app starts here, since it keeps its picture open. */
import { settle } from '../../core/declarations.js';
import { defaultStrength } from '../../core/reduce/plan-dither.js';
import { reduceImage } from '../../core/reduce/reduce.js';
import { Mosaic } from '../../core/reduce/shared-palette.js';
import { imageFormatOf } from '../../formats/image/format.js';
import { type Carried, type Picture } from '../../formats/image/picture.js';
import { inSrgb } from '../../formats/png/carried.js';
import { encodeResult } from './encode.js';
import { FILE_OPTIONS, type FileOptions, type OutputFormat } from './options.js';
import { drawnToSize, placePicture, preparePicture, storedResult } from './prepare.js';
import type { ReducedFile, Workshop } from './workshop.js';

export type { ReducedFile, Workshop };

/** An animated GIF stays one. All else becomes PNG. */
export function formatFor(file: Uint8Array, { animation }: Carried): OutputFormat {
  return animation && imageFormatOf(file) === 'GIF' ? 'gif' : 'png';
}

export async function reducePicture(
  workshop: Workshop,
  source: Picture,
  options: FileOptions,
): Promise<ReducedFile> {
  settle(FILE_OPTIONS, options);
  const picture = await drawnToSize(workshop, source, options);
  if (picture.animation || options.format === 'gif')
    return (await import('./animation/reduce-held.js')).reduceHeld(workshop, picture, options);
  const prepared = preparePicture(picture, options);
  if (options.quality !== undefined || options.maxBytes !== undefined)
    return (await import('./goal/reduce-to-goal.js')).reduceToGoal(workshop, prepared, options);

  const part = (from: number, to: number): FileOptions => ({
    ...options,
    onProgress: (fraction) => options.onProgress?.(from + (to - from) * fraction),
  });
  const result =
    storedResult(prepared.picture, options) ??
    (await reduceImage(workshop.pool, prepared.subject, part(0, 0.6)));
  return encodeResult(workshop, prepared, result, part(0.6, 1));
}

/** The options, with one palette built for all the pictures in place of `colors`. Those that fail to load are left out. */
export async function sharePalette(
  workshop: Pick<Workshop, 'pool' | 'decodeImage'>,
  pictures: readonly (() => Promise<Picture>)[],
  options: FileOptions,
): Promise<FileOptions> {
  const mosaic = new Mosaic(pictures.length);
  for (const load of pictures) {
    options.signal?.throwIfAborted();
    await load()
      .then((picture) => drawnToSize(workshop, picture, options))
      .then((picture) => mosaic.add(placePicture(inSrgb(picture), options)))
      .catch(() => undefined);
  }
  const image = mosaic.toImage();
  if (!image) return options;
  const { palette } = await reduceImage(workshop.pool, image, options);
  return {
    ...options,
    palette,
    paletteIsBuilt: true,
    colors: undefined,
    keep: undefined,
    channelBits: undefined,
    strength: options.strength ?? defaultStrength(palette.length / 4),
  };
}
