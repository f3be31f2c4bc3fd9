/** One side's settings, as the controls hold them; and the same as options and as a command. */
import { hexToPalette } from '../../core/colour/hex.js';
import type { SpaceName } from '../../core/colour/spaces.js';
import type { DitherName } from '../../core/dither/table.js';
import { builtInPalette } from '../../core/palette/built-in.js';
import { REDUCE_DEFAULTS } from '../../core/reduce/options.js';
import type { FileOptions, OutputFormat } from '../../jobs/reduce/reduce-picture.js';

export const BUILT = 'built';
export const CUSTOM = 'custom';
/** The strength that stands for the default. */
export const AUTOMATIC = -1;

export interface Recipe {
  /** The side shows the picture as it was opened. */
  original: boolean;
  /** BUILT for the picture, CUSTOM, or a built-in one's name. */
  palette: string;
  custom: string[];
  colors: number;
  keep: string[];
  dither: DitherName;
  strength: number;
  format: OutputFormat | 'auto';
  /** 0 for no limit. */
  maxKilobytes: number;
  effort: number;
  space: SpaceName;
  metric: string;
  algorithm: string;
  cubeBits: number;
  /** These two apply to batches. */
  sharedPalette: boolean;
  skipIfLarger: boolean;
}

export const DEFAULT_RECIPE: Recipe = {
  ...REDUCE_DEFAULTS,
  original: false,
  palette: BUILT,
  custom: [],
  keep: [],
  strength: AUTOMATIC,
  format: 'auto',
  maxKilobytes: 0,
  sharedPalette: false,
  skipIfLarger: false,
};

export function optionsOf(recipe: Recipe): FileOptions {
  const {
    palette,
    custom,
    colors,
    keep,
    dither,
    strength,
    format,
    maxKilobytes,
    effort,
    space,
    metric,
    algorithm,
    cubeBits,
  } = recipe;
  return {
    ...(palette === BUILT
      ? { colors, keep: hexToPalette(keep) }
      : { palette: builtInPalette(palette) ?? hexToPalette(custom) }),
    ...{ dither, effort, space, metric, algorithm, cubeBits },
    strength: strength === AUTOMATIC ? undefined : strength,
    format: format === 'auto' ? undefined : format,
    maxBytes: maxKilobytes > 0 ? Math.round(1000 * maxKilobytes) : undefined,
  };
}

/** In single quotes nothing is special, in a POSIX shell or in PowerShell; they differ in how a quote is written. */
function quoteArgument(word: string, powerShell: boolean): string {
  if (/^[\w./:+-]+$/.test(word)) return word;
  return `'${powerShell ? word.replace(/['‘’‚‛]/g, '$&$&') : word.replaceAll("'", "'\\''")}'`;
}

export function commandOf(recipe: Recipe, names: readonly string[], powerShell: boolean): string {
  const { palette, custom, keep, maxKilobytes, sharedPalette, skipIfLarger } = recipe;
  const built = palette === BUILT;
  const changed = (
    ['colors', 'dither', 'strength', 'format', 'effort', 'space', 'metric', 'algorithm', 'cubeBits'] as const
  ).filter((key) => recipe[key] !== DEFAULT_RECIPE[key] && (built || key !== 'colors'));
  const bare = (colours: string[]): string => colours.map((colour) => colour.replace('#', '')).join(',');
  const words = [
    ...['voronette', 'reduce', ...names.map((name) => name.replace(/^-/, './-'))],
    ...(built ? [] : ['--palette', palette === CUSTOM ? bare(custom) : palette]),
    ...changed.flatMap((key) => [key === 'cubeBits' ? '--cube-bits' : `--${key}`, String(recipe[key])]),
    ...(maxKilobytes > 0 ? ['--max-bytes', String(Math.round(1000 * maxKilobytes))] : []),
    ...(built && sharedPalette && names.length > 1 ? ['--shared-palette'] : []),
    ...(skipIfLarger && names.length > 1 ? ['--skip-if-larger'] : []),
    ...(built && keep.length > 0 ? ['--keep', bare(keep)] : []),
  ];
  return words.map((word) => quoteArgument(word, powerShell)).join(' ');
}
