/** From a decoded picture to the bytes of its reduced file. The app starts here, since it keeps its picture open. */
import { settle } from '../../core/declarations.js';
import { defaultStrength } from '../../core/reduce/plan-dither.js';
import { VoronetteError } from '../../core/errors.js';
import type { Pool } from '../../core/runtime/pool.js';
import { REDUCE_OPTIONS, type ReduceOptions } from '../../core/reduce/options.js';
import { reduceImage } from '../../core/reduce/reduce.js';
import { Mosaic } from '../../core/reduce/shared-palette.js';
import { formatBytes } from '../../core/units.js';
import { imageFormatOf } from '../../formats/image/format.js';
import { type Carried, type Picture } from '../../formats/image/picture.js';
import { inSrgb } from '../../formats/png/carried.js';
import { encodeResult } from './encode.js';
import { FILE_OPTIONS, type FileOptions, type OutputFormat } from './options.js';
import { checkHoldsAnimation } from './output-formats.js';
import { ALREADY_PLACED, placePicture, preparePicture, storedResult } from './prepare.js';
import type { ReducedFile, Workshop } from './workshop.js';

export type { ReducedFile, Workshop };

/** An animated GIF stays one. All else becomes PNG. */
export function formatFor(file: Uint8Array, { animation }: Carried): OutputFormat {
  return animation && imageFormatOf(file) === 'GIF' ? 'gif' : 'png';
}

/** The file of the highest whole number from `low` to `high` that fits, if any does. */
async function highestFitting(
  low: number,
  high: number,
  attempt: (value: number) => Promise<ReducedFile | undefined>,
): Promise<ReducedFile | undefined> {
  let best: ReducedFile | undefined;
  while (low <= high) {
    const middle = (low + high + 1) >> 1;
    const file = await attempt(middle);
    if (file) [best, low] = [file, middle + 1];
    else high = middle - 1;
  }
  return best;
}

/** Bytes are first saved by dithering less, down to this share: until there, that costs less than fewer colours do. */
const LEAN_DITHER = 0.6;

async function fitInto(
  maxBytes: number,
  options: FileOptions,
  make: (changes: ReduceOptions) => Promise<ReducedFile>,
): Promise<ReducedFile> {
  let smallest = Infinity;
  const attempt = async (changes: ReduceOptions): Promise<ReducedFile | undefined> => {
    const file = await make(changes);
    smallest = Math.min(smallest, file.bytes.length);
    return file.bytes.length <= maxBytes ? file : undefined;
  };
  const { palette, colors = REDUCE_OPTIONS.colors.default } = options;
  const dithered = (share: number, count: number): number =>
    share * (options.strength ?? (palette ? 1 : defaultStrength(count)));
  const fewest = Math.min(colors, Math.max(2, (options.keep?.length ?? 0) / 4 + 1));
  const byColours = (share: number) => (count: number) =>
    attempt({ colors: count, strength: dithered(share, count) });

  const best =
    (await attempt({})) ??
    (await highestFitting(palette ? 0 : 10 * LEAN_DITHER, 9, (tenths) =>
      attempt({ strength: dithered(tenths / 10, colors) }),
    )) ??
    (palette
      ? undefined
      : ((await highestFitting(fewest, colors - 1, byColours(LEAN_DITHER))) ??
        (await highestFitting(fewest, colors, byColours(0)))));
  if (best) return best;
  throw new VoronetteError(
    `even its smallest form is ${formatBytes(smallest)} (${smallest} bytes), more than the ${maxBytes} allowed; allow more, or scale it down`,
  );
}

export async function reducePicture(
  workshop: Workshop,
  source: Picture,
  options: FileOptions,
): Promise<ReducedFile> {
  settle(FILE_OPTIONS, options);
  if (source.animation) checkHoldsAnimation(options.format);
  const prepared = preparePicture(source, options);
  if (source.animation || options.format === 'gif') {
    const { reduceAnimation } = await import('./animation/reduce-animation.js');
    return reduceAnimation(workshop, prepared.picture, { ...options, ...ALREADY_PLACED });
  }
  const stored = storedResult(prepared.picture, options);
  const asStored = stored && (await encodeResult(workshop, prepared, stored, options));
  if (asStored && asStored.bytes.length <= (options.maxBytes ?? Infinity)) return asStored;
  const { onProgress } = options;

  async function make(changes: ReduceOptions): Promise<ReducedFile> {
    const part = (from: number, to: number): ReduceOptions => ({
      onProgress: (fraction) => onProgress?.(from + (to - from) * fraction),
    });
    const result = await reduceImage(workshop.pool, prepared.subject, {
      ...options,
      ...changes,
      ...part(0, 0.6),
    });
    return encodeResult(workshop, prepared, result, { ...options, ...part(0.6, 1) });
  }
  return options.maxBytes === undefined ? make({}) : fitInto(options.maxBytes, options, make);
}

/** The options, with one palette built for all the pictures in place of `colors`. Those that fail to load are left out. */
export async function sharePalette(
  pool: Pool,
  pictures: readonly (() => Promise<Picture>)[],
  options: FileOptions,
): Promise<FileOptions> {
  const mosaic = new Mosaic(pictures.length);
  for (const load of pictures) {
    options.signal?.throwIfAborted();
    await load()
      .then((picture) => mosaic.add(placePicture(inSrgb(picture), options)))
      .catch(() => undefined);
  }
  const image = mosaic.toImage();
  if (!image) return options;
  const { palette } = await reduceImage(pool, image, options);
  return {
    ...options,
    palette,
    colors: undefined,
    keep: undefined,
    channelBits: undefined,
    strength: options.strength ?? defaultStrength(palette.length / 4),
  };
}
