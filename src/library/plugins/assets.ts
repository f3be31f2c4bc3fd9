/** What the build plugins share: their options, and the reducing of an asset that must keep its format. */
import { refuse } from '../../core/check.js';
import { settle } from '../../core/declarations.js';
import { OptionError } from '../../core/errors.js';
import { imageFormatOf } from '../../formats/image/format.js';
import {
  checkJobOptions,
  loadJobOptions,
  REDUCE_JOB_OPTIONS,
  type FileOptions,
  type ReduceJobOptions,
} from '../../jobs/reduce/options.js';
import { PNGQUANT_OPTIONS, reduceAsPngquant, type PngquantOptions } from '../../jobs/reduce/pngquant.js';
import { loadPalette } from '../../node/palettes.js';
import { pool } from '../../node/pool.js';
import { workshop } from '../../node/workshop.js';
import { checkNames } from '../arguments.js';
import '../webassembly-names.js';

/** Those of `reduceFile` but for the format, and those of imagemin-pngquant. */
export interface AssetOptions
  extends Omit<ReduceJobOptions, 'format' | 'quality'>, Omit<PngquantOptions, 'quality' | 'dithering'> {
  /**
   * The SSIMULACRA 2 score to reach, up to 100. Or a pair on pngquant's scale, from 0 to 1: below the first a file
   * is left as it is, and the second is enough.
   */
  quality?: number | readonly [min: number, max: number];
  /** From 0 to 1, or `false` for none. */
  dithering?: number | boolean;
}

export interface Recipe {
  readonly ours: FileOptions;
  readonly theirs: PngquantOptions;
}

export interface ReducedAsset {
  /** The input itself, unless these are fewer. */
  readonly bytes: Uint8Array;
  readonly warnings: readonly string[];
}

function percentsOf(quality: readonly [number, number]): [number, number] {
  const isPair =
    Array.isArray(quality) && quality.length === 2 && quality.every((end) => typeof end === 'number');
  if (!isPair || !(quality[0] >= 0 && quality[0] <= quality[1] && quality[1] <= 1))
    refuse('quality', 'a rising pair from 0 to 1, such as [0.65, 0.8]', quality);
  return [Math.round(100 * quality[0]), Math.round(100 * quality[1])];
}

function inPngquantsTerms({ quality, dithering, ...options }: AssetOptions): PngquantOptions {
  const given = { ...options, dithering: typeof dithering === 'boolean' ? Number(dithering) : dithering };
  return {
    ...settle(PNGQUANT_OPTIONS, given),
    quality: quality === undefined || typeof quality === 'number' ? undefined : percentsOf(quality),
  };
}

function inOurTerms({ quality, ...options }: AssetOptions): ReduceJobOptions {
  if (typeof quality !== 'number') return options;
  if (quality > 0 && quality <= 1)
    refuse('quality', "a score such as 85, or a pair on pngquant's scale such as [0.65, 0.8]", quality);
  return { ...options, quality };
}

/** A plugin calls this as it is made, so that a mistake shows at the line that holds it. */
export function checkAssetOptions(options: AssetOptions, ownNames: readonly string[] = []): void {
  if ((options as ReduceJobOptions | null)?.format !== undefined)
    throw new OptionError(
      'there is no option "format" here, since an asset keeps its own; use voronette/files',
    );
  const ourNames = Object.keys(REDUCE_JOB_OPTIONS).filter((name) => name !== 'format');
  checkNames(options, [...ourNames, ...Object.keys(PNGQUANT_OPTIONS), ...ownNames]);
  checkJobOptions(inOurTerms(options));
  inPngquantsTerms(options);
  pool.threadCount(options.threads);
  for (const [ours, theirs] of [
    ['effort', 'speed'],
    ['strength', 'dithering'],
  ] as const) {
    if (options[ours] !== undefined && options[theirs] !== undefined)
      throw new OptionError(`${ours} and ${theirs} exclude each other: they set the same thing`);
  }
}

export async function loadRecipe(options: AssetOptions): Promise<Recipe> {
  return { ours: await loadJobOptions(inOurTerms(options), loadPalette), theirs: inPngquantsTerms(options) };
}

/** A build hands over all its images at once. They take turns, so that only one is held decoded. */
let queue: Promise<unknown> = Promise.resolve();

/** What is not PNG or GIF passes through. */
export async function reduceAsset(input: Uint8Array, { ours, theirs }: Recipe): Promise<ReducedAsset> {
  const format = imageFormatOf(input)?.toLowerCase();
  if (format !== 'png' && format !== 'gif') return { bytes: input, warnings: [] };
  const turn = queue.then(async () =>
    reduceAsPngquant(workshop, await workshop.decodeImage(input), { ...ours, format }, theirs),
  );
  queue = turn.then(
    () => undefined,
    () => undefined,
  );
  const { file } = await turn;
  return file && file.bytes.length < input.length ? file : { bytes: input, warnings: [] };
}
