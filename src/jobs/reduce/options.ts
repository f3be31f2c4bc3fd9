/** The options of the whole reducing job: those of `reduce()`, and those of the file around the pixels. */
import { hexToPalette } from '../../core/colour/hex.js';
import { settle, type Declarations, type Given } from '../../core/declarations.js';
import { PALETTE_NAMES } from '../../core/palette/built-in.js';
import { builtInInks, INK_NAMES } from '../../core/palette/inks.js';
import { CANVAS_OPTIONS, resolveCanvasOptions } from '../../core/reduce/canvas/options.js';
import { REDUCE_OPTIONS, resolveReduceOptions, type ReduceOptions } from '../../core/reduce/options.js';
import type { JobOptions } from '../../core/runtime/job.js';
import { OUTPUT_FORMATS, type OutputFormat } from './output-formats.js';

export const FILE_OPTIONS = {
  quality: {
    type: 'number',
    range: [0, 100],
    help: 'give the smallest file that scores this in SSIMULACRA 2: 90 looks the same, 70 is good',
  },
  format: {
    type: 'choice',
    choices: OUTPUT_FORMATS,
    otherwise: 'png, or gif for an animated GIF and with --fps',
    help: 'the kind of file',
  },
  maxBytes: {
    type: 'bytes',
    range: [1, Number.MAX_SAFE_INTEGER],
    help: 'give the best picture that is no larger, such as 50000 or 50kB',
  },
  fps: {
    type: 'number',
    range: [0.01, 1000],
    help: 'the inputs are the frames of one animation, in natural order, at so many a second',
  },
  ...CANVAS_OPTIONS,
  metadata: {
    type: 'choice',
    choices: ['none', 'all'],
    default: 'none',
    help: "whether to keep the input's Exif, XMP, text and private chunks",
  },
  identifier: {
    type: 'text',
    otherwise: "the input's name",
    help: 'what the names in a C header start with',
  },
} as const satisfies Declarations;

export type { OutputFormat };

/** What the job works from, once the colours that a person wrote have become bytes. */
export interface FileOptions extends ReduceOptions, Given<typeof FILE_OPTIONS> {
  /** What reading the palette's and the inks' files had to say. */
  paletteWarnings?: readonly string[];
}

/** All that a person may say about one file. */
export const REDUCE_JOB_OPTIONS = {
  palette: {
    type: 'text',
    choices: PALETTE_NAMES,
    placeholder: 'file|name',
    help: 'use this palette, from a file, as hex colours with commas between, or by name',
  },
  inks: {
    type: 'text',
    choices: INK_NAMES,
    placeholder: 'file|name',
    help: "what the palette's entries look like on the device, given as a palette is, or by name",
  },
  ...REDUCE_OPTIONS,
  ...FILE_OPTIONS,
  keep: {
    type: 'words',
    placeholder: 'colour...',
    conflicts: ['palette'],
    help: 'hex colours that the palette must have',
  },
  skipIfLarger: { type: 'switch', help: 'write nothing unless it is smaller than the input' },
} as const satisfies Declarations;

/** And about many. */
export const BATCH_OPTIONS = {
  sharedPalette: { type: 'switch', conflicts: ['palette'], help: 'build one palette for all the inputs' },
} as const satisfies Declarations;

export interface ReduceJobOptions
  extends Omit<Given<typeof REDUCE_JOB_OPTIONS>, 'palette' | 'inks' | 'keep'>, JobOptions {
  /** A palette file's path, a built-in palette's name, or hex colours with commas between; or RGBA bytes. */
  palette?: string | Uint8Array | Uint8ClampedArray;
  /** What the palette's entries look like on the device: as `palette` is given, or the name of built-in inks. */
  inks?: string | Uint8Array | Uint8ClampedArray;
  /** Colours that the built palette must have, in hex or as RGBA bytes. */
  keep?: string | readonly string[] | Uint8Array | Uint8ClampedArray;
}

function keptColours({ keep }: ReduceJobOptions): FileOptions['keep'] {
  if (typeof keep === 'string') return hexToPalette(keep.split(',').map((word) => word.trim()));
  return Array.isArray(keep) ? hexToPalette(keep.map(String)) : (keep as FileOptions['keep']);
}

/** All that can be found wrong before any file is read. */
export function checkJobOptions(given: ReduceJobOptions): void {
  // One colour stands in for a palette that is yet to be loaded.
  const palette = typeof given.palette === 'string' ? new Uint8Array(4) : given.palette;
  const inks = given.inks === undefined ? undefined : (palette ?? new Uint8Array(4));
  resolveReduceOptions({ ...given, palette, inks, keep: keptColours(given) });
  resolveCanvasOptions(given);
  settle(FILE_OPTIONS, given);
}

/** Only the host can tell what a palette's name stands for. */
export async function loadJobOptions(
  given: ReduceJobOptions,
  loadPalette: (name: string, warn: (text: string) => void) => Promise<Uint8Array>,
): Promise<FileOptions> {
  checkJobOptions(given);
  const paletteWarnings: string[] = [];
  const load = (name: string): Promise<Uint8Array> => loadPalette(name, (text) => paletteWarnings.push(text));
  const palette = typeof given.palette === 'string' ? await load(given.palette) : given.palette;
  const inks =
    typeof given.inks === 'string'
      ? (builtInInks(given.inks, palette ?? new Uint8Array()) ?? (await load(given.inks)))
      : given.inks;
  const options = { ...given, palette, inks, keep: keptColours(given), paletteWarnings };
  resolveReduceOptions(options);
  return options;
}
