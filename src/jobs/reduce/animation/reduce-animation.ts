/** Reduces an animation, or a picture that is to be a GIF. */
import { settle } from '../../../core/declarations.js';
import { defaultStrength } from '../../../core/reduce/plan-dither.js';
import { VoronetteError } from '../../../core/errors.js';
import { expandImage } from '../../../core/image.js';
import { REDUCE_OPTIONS, type ReduceOptions } from '../../../core/reduce/options.js';
import { reduceImage } from '../../../core/reduce/reduce.js';
import { formatBytes } from '../../../core/units.js';
import { frameCount, type IndexedPicture, type Picture } from '../../../formats/image/picture.js';
import { inSrgb } from '../../../formats/png/carried.js';
import { writeAnimatedPng } from '../../../formats/apng/write.js';
import { FILE_OPTIONS, type FileOptions } from '../options.js';
import type { ReducedFile, Workshop } from '../workshop.js';

/** GIF has no partly transparent colours. Undefined if there are none to lose. */
function withHardEdges(bytes: Uint8Array | Uint8ClampedArray): Uint8Array | undefined {
  if (!bytes.some((level, at) => at % 4 === 3 && level > 0 && level < 255)) return undefined;
  return new Uint8Array(bytes).map((level, at) => (at % 4 < 3 ? level : level < 128 ? 0 : 255));
}

/** The picture as the format and the options need it. */
function preparePicture(source: Picture, { format = 'png', palette, keep }: FileOptions): Picture {
  const picture = format !== 'png' || palette || keep?.length ? inSrgb(source) : source;
  if (format === 'webp' && picture.animation)
    throw new VoronetteError('an animation can be written as GIF or PNG, not as WebP');
  const hardened = format === 'gif' ? withHardEdges(picture.data) : undefined;
  if (!hardened) return picture;
  return {
    ...picture,
    data: hardened,
    warnings: [...picture.warnings, 'GIF has no soft transparency, so each pixel was made clear or opaque'],
  };
}

async function encode(
  { pool, encodeWebp }: Workshop,
  picture: IndexedPicture,
  options: FileOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  if (options.format === 'gif') return (await import('../../../formats/image/gif.js')).writeGif(picture);
  if (options.format === 'webp') return encodeWebp({ ...expandImage(picture), density: picture.density });
  return writeAnimatedPng(pool, picture, options, picture);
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

export async function reduceAnimation(
  workshop: Workshop,
  source: Picture,
  options: FileOptions,
): Promise<ReducedFile> {
  settle(FILE_OPTIONS, options);
  const picture = preparePicture(source, options);
  const { animation, density, tags } = picture;
  const { palette, keep, format, onProgress } = options;
  const hardened = (colours: typeof palette): typeof palette =>
    (colours && format === 'gif' && withHardEdges(colours)) || colours;
  const given = { ...options, palette: hardened(palette), keep: hardened(keep) };

  async function make(changes: ReduceOptions): Promise<ReducedFile> {
    const part = (from: number, to: number): ReduceOptions => ({
      onProgress: (fraction) => onProgress?.(from + (to - from) * fraction),
    });
    const result = await reduceImage(
      workshop.pool,
      picture,
      { ...given, ...changes, ...part(0, 0.6) },
      frameCount(picture),
    );
    const bytes = await encode(
      workshop,
      { ...result, animation, density, tags },
      { ...options, ...part(0.6, 1) },
    );
    return { ...result, bytes, warnings: [...picture.warnings, ...result.warnings] };
  }
  return options.maxBytes === undefined ? make({}) : fitInto(options.maxBytes, options, make);
}
