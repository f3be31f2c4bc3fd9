import { refuse } from '../check.js';
import { SPACE_NAMES } from '../colour/spaces.js';
import { settle, type Declarations, type Given, type Settled } from '../declarations.js';
import { MIX_NAMES, type MixName } from '../dither/mix/medium.js';
import { DITHER_NAMES } from '../dither/table.js';
import { OptionError } from '../errors.js';
import type { Metric } from '../metric/metric.js';
import { parseMetric } from '../metric/parse.js';
import type { JobOptions } from '../runtime/job.js';
import { FAST_ALGORITHM, MAPPING_ALGORITHMS, searchMethodNamed } from './algorithms.js';
import { parseChannelBits, type ChannelBits } from './channel-bits.js';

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
  mix: {
    type: 'choice',
    choices: MIX_NAMES,
    otherwise: 'light, or levels with --space srgb',
    help: 'how dithered dots are taken to mix: as light does, or as their sRGB numbers do, which looks lighter',
  },
  fitTones: { type: 'switch', help: "fit the picture's range of tones to the given palette's" },
  channelBits: {
    type: 'perAxis',
    placeholder: 'N|R,G,B',
    conflicts: ['palette'],
    help: 'build a palette that hardware with so many bits a channel shows exactly, such as 5,6,5',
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
  /** What each entry of `palette` looks like on the device, as RGBA bytes. */
  inks?: Uint8Array | Uint8ClampedArray;
  /**
   * `palette` was built for pictures such as this one.
   * @internal
   */
  paletteIsBuilt?: boolean;
}

/** Here `algorithm` is never `auto`. */
export interface ReduceSettings extends Readonly<
  Omit<Settled<typeof REDUCE_OPTIONS>, 'metric' | 'channelBits'>
> {
  /** Packed colours. */
  readonly palette: number[] | undefined;
  readonly inks: number[] | undefined;
  readonly keep: number[];
  /** Pixels from all of an animation, so that tones are fitted alike in each frame. */
  readonly toneSample?: Int32Array;
  readonly channelBits: ChannelBits | undefined;
  readonly metric: Metric;
  readonly mix: MixName;
  readonly paletteIsBuilt: boolean;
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
  const inks = options.inks === undefined ? undefined : packPalette('inks', options.inks);
  const channelBits = parseChannelBits(settled.channelBits);
  if (!palette && (inks || settled.fitTones))
    throw new OptionError(
      `${inks ? 'inks describe' : 'fit tones fits the picture to'} a given palette; give palette too`,
    );
  if (palette && inks && inks.length !== palette.length)
    throw new OptionError(
      `there are ${inks.length} inks for the palette's ${palette.length} entries; give one for each, in the same order`,
    );
  if (palette && channelBits)
    throw new OptionError('channel bits and palette exclude each other: a given palette is used as it is');
  const mix = settled.mix ?? (settled.space === 'srgb' ? 'levels' : 'light');
  return {
    ...settled,
    mix,
    paletteIsBuilt: options.paletteIsBuilt ?? false,
    palette,
    inks,
    keep,
    channelBits,
    metric: parseMetric(metric, 4),
    algorithm,
  };
}
