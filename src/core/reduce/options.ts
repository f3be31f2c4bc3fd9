import { refuse } from '../check.js';
import { SPACE_NAMES } from '../colour/spaces.js';
import { settle, type Declarations, type Given, type Settled } from '../declarations.js';
import { DITHER_NAMES } from '../dither/table.js';
import { OptionError } from '../errors.js';
import type { Metric } from '../metric/metric.js';
import { parseMetric } from '../metric/parse.js';
import type { JobOptions } from '../runtime/job.js';
import { FAST_ALGORITHM, MAPPING_ALGORITHMS, searchMethodNamed } from './algorithms.js';

export const REDUCE_OPTIONS = {
  colors: {
    type: 'integer',
    range: [2, 256],
    default: 256,
    conflicts: ['palette'],
    help: 'the most colours to use',
  },
  dither: { type: 'choice', choices: DITHER_NAMES, default: 'floyd', help: 'how to dither' },
  strength: {
    type: 'number',
    range: [0, 1],
    otherwise: '0.8 at 256 colours, rising to 1 at 16',
    help: 'how strongly to dither',
  },
  effort: {
    type: 'integer',
    range: [1, 10],
    default: 5,
    help: 'more time for a slightly better, smaller result',
  },
  space: {
    type: 'choice',
    choices: SPACE_NAMES,
    default: 'oklab',
    help: 'aim at how the picture looks, or at the least squared error',
  },
  metric: { type: 'text', default: 'l2', help: 'what "nearest entry" means: l2, l1, linf or lp:P' },
  algorithm: {
    type: 'text',
    choices: MAPPING_ALGORITHMS,
    default: 'auto',
    help: 'how to map the colours, which never changes the result',
  },
  cubeBits: {
    type: 'integer',
    range: [5, 8],
    default: 8,
    help: 'with fewer, colours are looked up in a coarser cube, which is approximate',
  },
} as const satisfies Declarations;

export interface ReduceOptions extends Given<typeof REDUCE_OPTIONS>, JobOptions {
  /** A palette to use instead of building one, as RGBA bytes. Its order is kept. */
  palette?: Uint8Array | Uint8ClampedArray;
  /** Colours that the built palette must have, as RGBA bytes. They count towards `colors`. */
  keep?: Uint8Array | Uint8ClampedArray;
}

/** Here `algorithm` is never `auto`. */
export interface ReduceSettings extends Readonly<Omit<Settled<typeof REDUCE_OPTIONS>, 'metric'>> {
  /** Packed colours. */
  readonly palette: number[] | undefined;
  readonly keep: number[];
  readonly metric: Metric;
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
  const settled = settle(REDUCE_OPTIONS, options);
  const { colors, metric } = settled;
  if (!/^(l[12]|linf|lp:.*)$/.test(metric)) refuse('metric', 'l2, l1, linf or lp:P for colours', metric);
  const algorithm = settled.algorithm === 'auto' ? FAST_ALGORITHM : settled.algorithm;
  searchMethodNamed(algorithm);
  const keep =
    options.keep?.length === 0 || !options.keep ? [] : [...new Set(packPalette('keep', options.keep))];
  if (keep.length > 0 && options.palette)
    throw new OptionError('keep and palette exclude each other: add the colours to the palette');
  if (keep.length > colors)
    throw new OptionError(`${keep.length} colours are to be kept, and the palette may have only ${colors}`);
  const palette = options.palette === undefined ? undefined : packPalette('palette', options.palette);
  return { ...settled, palette, keep, metric: parseMetric(metric, 4), algorithm };
}
