import { checkChoice, checkInteger, checkNumber, refuse } from '../check.js';
import { SPACE_NAMES, type SpaceName } from '../colour/spaces.js';
import { DITHER_NAMES, type DitherName } from '../dither/table.js';
import { OptionError } from '../errors.js';
import { algorithmNamed } from '../label/table.js';
import type { Metric } from '../metric/metric.js';
import { parseMetric } from '../metric/parse.js';
import type { JobOptions } from '../runtime/job.js';
import { FAST_ALGORITHM, searchMethodNamed } from './algorithms.js';

export interface ReduceOptions extends JobOptions {
  /** The most entries that the palette may have, from 2 to 256. Default 256. */
  colors?: number;
  /** A palette to use instead of building one, as RGBA bytes. Its order is kept. */
  palette?: Uint8Array | Uint8ClampedArray;
  /** Colours that the built palette must have, as RGBA bytes. They count towards `colors`. */
  keep?: Uint8Array | Uint8ClampedArray;
  /** `floyd` (default), `none`, `ordered`, `blue-noise` or `hilbert`. */
  dither?: DitherName;
  /** How much of the error is diffused in smooth areas, from 0 to 1. The default depends on the palette. */
  strength?: number;
  /** From 1 to 10: more time for a slightly better palette. Default 5. */
  effort?: number;
  /** `oklab` (default) aims at how the picture looks, `srgb` at the least squared error. */
  space?: SpaceName;
  /** What "nearest entry" means: `l2` (default), `l1`, `linf` or `lp:P`. */
  metric?: string;
  /** Which labelling algorithm maps the colours. All give the same result. Default `auto`. */
  algorithm?: string;
  /** From 5 to 8 (default). Below 8, colours are looked up in a coarser cube, and the result is approximate. */
  cubeBits?: number;
}

export const REDUCE_DEFAULTS = {
  colors: 256,
  dither: 'floyd',
  effort: 5,
  space: 'oklab',
  metric: 'l2',
  algorithm: 'auto',
  cubeBits: 8,
} as const satisfies ReduceOptions;

export interface ReduceSettings {
  readonly colors: number;
  /** Packed colours. */
  readonly palette: number[] | undefined;
  readonly keep: number[];
  readonly dither: DitherName;
  readonly strength: number | undefined;
  readonly effort: number;
  readonly space: SpaceName;
  readonly metric: Metric;
  /** Never `auto`. */
  readonly algorithm: string;
  readonly cubeBits: number;
}

function packPalette(name: string, bytes: Uint8Array | Uint8ClampedArray): number[] {
  if (!ArrayBuffer.isView(bytes) || bytes.length % 4 !== 0 || bytes.length < 4 || bytes.length > 1024) {
    refuse(
      name,
      'the RGBA bytes of 1 to 256 colours',
      ArrayBuffer.isView(bytes) ? `${bytes.length} bytes` : typeof bytes,
    );
  }
  return [...new Int32Array(Uint8Array.from(bytes).buffer)];
}

export function resolveReduceOptions(options: ReduceOptions): ReduceSettings {
  if (options.palette !== undefined && options.colors !== undefined) {
    throw new OptionError('colors and palette exclude each other: a given palette is used whole');
  }
  const metric = options.metric ?? REDUCE_DEFAULTS.metric;
  if (!/^(l[12]|linf|lp:.*)$/.test(metric)) refuse('metric', 'l2, l1, linf or lp:P for colours', metric);
  const algorithm = algorithmNamed(options.algorithm ?? REDUCE_DEFAULTS.algorithm)?.name ?? FAST_ALGORITHM;
  searchMethodNamed(algorithm);
  const colors = checkInteger('colors', options.colors ?? REDUCE_DEFAULTS.colors, 2, 256);
  const keep =
    options.keep?.length === 0 || !options.keep ? [] : [...new Set(packPalette('keep', options.keep))];
  if (keep.length > 0 && options.palette)
    throw new OptionError('keep and palette exclude each other: add the colours to the palette');
  if (keep.length > colors)
    throw new OptionError(`${keep.length} colours are to be kept, and the palette may have only ${colors}`);
  return {
    colors,
    palette: options.palette === undefined ? undefined : packPalette('palette', options.palette),
    keep,
    dither: checkChoice('dither', options.dither ?? REDUCE_DEFAULTS.dither, DITHER_NAMES),
    strength: options.strength === undefined ? undefined : checkNumber('strength', options.strength, 0, 1),
    effort: checkInteger('effort', options.effort ?? REDUCE_DEFAULTS.effort, 1, 10),
    space: checkChoice('space', options.space ?? REDUCE_DEFAULTS.space, SPACE_NAMES),
    metric: parseMetric(metric, 4),
    algorithm,
    cubeBits: checkInteger('cube bits', options.cubeBits ?? REDUCE_DEFAULTS.cubeBits, 5, 8),
  };
}
