/** Reducing in pngquant's terms, for the command and the build plugins that stand in for it. */
import { settle, type Declarations, type Given } from '../../core/declarations.js';
import { paletteBytes, expandImage } from '../../core/image.js';
import { REDUCE_OPTIONS } from '../../core/reduce/options.js';
import { scoreImage } from '../../core/score/judge.js';
import type { Picture } from '../../formats/image/picture.js';
import type { FileOptions } from './options.js';
import { coloursFor } from './pngquant-scale.js';
import { placePicture } from './prepare.js';
import { reducePicture, type ReducedFile, type Workshop } from './reduce-picture.js';

/** Our effort at each of its speeds. The last also turns dithering off. */
const EFFORTS = [10, 8, 6, 5, 4, 4, 3, 2, 2, 1, 1];

export const PNGQUANT_OPTIONS = {
  speed: {
    type: 'integer',
    range: [1, EFFORTS.length],
    default: 4,
    help: 'from slow to fast; the fastest does not dither',
  },
  dithering: { type: 'number', range: [0, 1], default: 1, help: 'how strongly to dither' },
  posterize: {
    type: 'integer',
    range: [0, 4],
    default: 0,
    help: 'drop this many of the lowest bits of each palette level',
  },
  strip: { type: 'switch', help: 'drop the pixel density too' },
} as const satisfies Declarations;

export interface PngquantOptions extends Given<typeof PNGQUANT_OPTIONS> {
  /** On pngquant's scale, from 0 to 100: the least to accept, and enough to stop adding colours at. */
  quality?: readonly [least: number, target: number];
}

export interface PngquantResult {
  /** Undefined if the quality is below the least. */
  readonly file?: ReducedFile;
  /** Undefined if none was asked for. */
  readonly quality?: number;
}

/** Its full dithering is our default strength. */
export function effortAndStrength(given: PngquantOptions): Pick<FileOptions, 'effort' | 'strength'> {
  const { speed, dithering } = settle(PNGQUANT_OPTIONS, given);
  const strength = speed === EFFORTS.length ? 0 : dithering < 1 ? dithering : undefined;
  return { effort: EFFORTS[speed - 1], strength };
}

/** The palette that the options would give, with each level's low bits made from its high ones. */
async function posterized(
  workshop: Workshop,
  picture: Picture,
  options: FileOptions,
  bits: number,
): Promise<FileOptions> {
  const { palette } = await reducePicture(workshop, picture, { ...options, dither: 'none', effort: 2 });
  const coarse = palette.map((level) => (level & -(1 << bits)) | (level >> (8 - bits)));
  return {
    ...options,
    colors: undefined,
    keep: undefined,
    paletteIsBuilt: !options.palette,
    palette: paletteBytes(new Set(new Int32Array(coarse.buffer))),
  };
}

/** The two fastest speeds do not search. */
const LEAST_SEARCHING_EFFORT = 2;

/** A file that scores as `file` does in fewer bytes, if there is one. More colours, thriftily used, are the cheaper way. */
async function smallerAlike(
  workshop: Workshop,
  picture: Picture,
  file: ReducedFile,
  options: FileOptions,
  most: number,
): Promise<ReducedFile> {
  const { threads, signal } = options;
  const score = await scoreImage(workshop.pool, placePicture(picture, options), expandImage(file), {
    threads,
    signal,
  });
  const colors = Math.min(most, 2 * (options.colors ?? most));
  const found = await reducePicture(workshop, picture, { ...options, colors, quality: Math.max(0, score) });
  return found.bytes.length < file.bytes.length && (found.score ?? score) >= Math.max(0, score)
    ? found
    : file;
}

/** Where `ours` and `theirs` speak of the same thing, `ours` counts. */
export async function reduceAsPngquant(
  workshop: Workshop,
  source: Picture,
  ours: FileOptions,
  theirs: PngquantOptions,
): Promise<PngquantResult> {
  const { posterize, strip } = settle(PNGQUANT_OPTIONS, theirs);
  const [least, target] = theirs.quality ?? [0, 100];
  const picture = strip ? { ...source, density: undefined } : source;
  const { effort, strength } = effortAndStrength(theirs);
  let options: FileOptions = { ...ours, effort: ours.effort ?? effort, strength: ours.strength ?? strength };
  const most = ours.colors ?? REDUCE_OPTIONS.colors.default;
  let quality: number | undefined;
  if (!ours.palette && (least > 0 || target < 100)) {
    const found = await coloursFor(workshop.pool, picture, target, most, ours);
    quality = found.quality;
    if (quality < least) return { quality };
    options.colors = Math.min(most, found.colors + (ours.keep?.length ?? 0) / 4);
  }
  if (posterize > 0) options = await posterized(workshop, picture, options, posterize);
  const file = await reducePicture(workshop, picture, options);
  const searches =
    target < 100 && (options.effort ?? Infinity) >= LEAST_SEARCHING_EFFORT && file.score === undefined;
  if (!searches || options.palette || picture.animation || options.format === 'gif') return { file, quality };
  return { file: await smallerAlike(workshop, picture, file, options, most), quality };
}
