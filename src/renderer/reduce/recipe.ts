/** One side's settings, as the controls hold them; and the same as options and as a command. */
import { hexToPalette } from '../../core/colour/hex.js';
import { defaultsOf, type Given } from '../../core/declarations.js';
import { builtInPalette } from '../../core/palette/built-in.js';
import { flagsFor } from '../../jobs/flags.js';
import {
  BATCH_OPTIONS,
  REDUCE_JOB_OPTIONS,
  type FileOptions,
  type OutputFormat,
} from '../../jobs/reduce/options.js';
import { DEVICE_RECIPE, deviceOptions, inksOf, type DeviceRecipe } from './device-recipe.js';

export const BUILT = 'built';
export const CUSTOM = 'custom';
/** The strength that stands for the default, and the quality that stands for none. */
export const AUTOMATIC = -1;

/** An option that is declared with a default is held as it is, and needs no word in this file. */
const DECLARED = defaultsOf(REDUCE_JOB_OPTIONS);

export type Recipe = typeof DECLARED &
  DeviceRecipe & {
    /** The side shows the picture as it was opened. */
    original: boolean;
    /** BUILT for the picture, CUSTOM, or a built-in one's name. */
    palette: string;
    custom: string[];
    keep: string[];
    quality: number;
    strength: number;
    format: OutputFormat | 'auto';
    /** 0 for no limit. */
    maxKilobytes: number;
    /** These apply to batches. */
    oneAnimation: boolean;
    fps: number;
    sharedPalette: boolean;
    skipIfLarger: boolean;
  };

export const DEFAULT_RECIPE: Recipe = {
  ...DECLARED,
  ...DEVICE_RECIPE,
  original: false,
  palette: BUILT,
  custom: [],
  keep: [],
  quality: AUTOMATIC,
  strength: AUTOMATIC,
  format: 'auto',
  maxKilobytes: 0,
  oneAnimation: false,
  fps: 10,
  sharedPalette: false,
  skipIfLarger: false,
};

/** All the options but those that hold colours or apply to batches. */
function plainOptions(recipe: Recipe): Omit<Given<typeof REDUCE_JOB_OPTIONS>, 'palette' | 'inks' | 'keep'> {
  const { palette, colors, quality, strength, format, maxKilobytes } = recipe;
  return {
    ...Object.fromEntries(Object.entries(recipe).filter(([name]) => name in DECLARED)),
    ...deviceOptions(recipe, palette === BUILT),
    colors: palette === BUILT ? colors : undefined,
    quality: quality === AUTOMATIC ? undefined : quality,
    strength: strength === AUTOMATIC ? undefined : strength,
    format: format === 'auto' ? undefined : format,
    maxBytes: maxKilobytes > 0 ? Math.round(1000 * maxKilobytes) : undefined,
  };
}

export function optionsOf(recipe: Recipe): FileOptions {
  const { palette, custom, keep } = recipe;
  if (palette === BUILT) return { ...plainOptions(recipe), keep: hexToPalette(keep) };
  const given = builtInPalette(palette) ?? hexToPalette(custom);
  return { ...plainOptions(recipe), palette: given, inks: inksOf(recipe, given) };
}

/** In single quotes nothing is special, in a POSIX shell or in PowerShell; they differ in how a quote is written. */
function quoteArgument(word: string, powerShell: boolean): string {
  if (/^[\w./:+-]+$/.test(word)) return word;
  return `'${powerShell ? word.replace(/['‘’‚‛]/g, '$&$&') : word.replaceAll("'", "'\\''")}'`;
}

export function commandOf(recipe: Recipe, names: readonly string[], powerShell: boolean): string {
  const { palette, custom, keep, sharedPalette, skipIfLarger, oneAnimation, fps } = recipe;
  const [built, many] = [palette === BUILT, names.length > 1];
  const bare = (colours: string[]): string[] => colours.map((colour) => colour.replace('#', ''));
  const words = [
    ...['voronette', 'reduce', ...names.map((name) => name.replace(/^-/, './-'))],
    ...flagsFor(REDUCE_JOB_OPTIONS, {
      ...plainOptions(recipe),
      ...(built ? { keep: bare(keep) } : { palette: palette === CUSTOM ? bare(custom).join(',') : palette }),
      inks: (!built && recipe.inks) || undefined,
      fps: many && oneAnimation ? fps : undefined,
      skipIfLarger: many && !oneAnimation && skipIfLarger,
    }),
    ...flagsFor(BATCH_OPTIONS, { sharedPalette: many && built && sharedPalette }),
  ];
  return words.map((word) => quoteArgument(word, powerShell)).join(' ');
}
