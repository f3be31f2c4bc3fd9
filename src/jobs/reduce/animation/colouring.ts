/** Where a clip's colours are to come from. */
import { alphaOf, packedPixels } from '../../../core/image.js';
import { resolveReduceOptions } from '../../../core/reduce/options.js';
import { reduceImage } from '../../../core/reduce/reduce.js';
import { CLEAR, inDisplayOrder, type Settings } from '../../../core/reduce/steps.js';
import type { Pool } from '../../../core/runtime/pool.js';
import { globalColoursOf } from '../../../formats/gif/read.js';
import type { FileOptions } from '../options.js';
import { mayVary, type Footage } from './footage.js';

export interface Colouring {
  readonly settings: Settings;
  /** The one palette of all frames. Without it they may have local ones. */
  readonly palette: readonly number[] | undefined;
  /** If the clip needs no reducing, the palette that serves the most frames. */
  readonly exact: readonly number[] | undefined;
  /** Whether a palette is to have a transparent entry, if only for the pixels that do not change. */
  readonly transparent: boolean;
  readonly warnings: readonly string[];
}

const FULL = 256;

/** A GIF's own global table comes first: it was made to serve whole frames. */
function mostServing({ survey: { uses, firstColours }, clip: { gif } }: Footage): number[] {
  const own = new Set(gif && globalColoursOf(gif));
  const rank = (colour: number): number => (own.has(colour) ? 1e9 : 0) + (uses?.get(colour) ?? 0);
  return [...(uses?.keys() ?? (own.size > firstColours.length / 2 ? own : firstColours))]
    .sort((a, b) => rank(b) - rank(a))
    .slice(0, FULL);
}

export async function colouringOf(pool: Pool, footage: Footage, options: FileOptions): Promise<Colouring> {
  const { survey, clip } = footage;
  const toneSample = options.fitTones ? packedPixels(survey.sample()) : undefined;
  const settings = { ...resolveReduceOptions(options), toneSample };
  const { colors, keep, channelBits } = settings;
  const transparent = survey.hasClearPixel || survey.frames > 1;
  const plain = { settings, transparent, exact: undefined, warnings: [] };

  const own = settings.palette || channelBits ? undefined : survey.colours(colors);
  const all = own && [
    ...new Set([...own, ...keep.map((colour) => (alphaOf(colour) === 0 ? CLEAR : colour))]),
  ];
  if (all && all.length <= colors) {
    // A GIF's codes are the shorter, the lower the entries that a frame uses.
    const palette = options.format === 'gif' ? all : inDisplayOrder(all);
    return { ...plain, palette, exact: palette };
  }
  if (mayVary(options)) {
    const isExact = clip.gif && footage.isUntouched && keep.length === 0;
    return { ...plain, palette: undefined, exact: isExact ? mostServing(footage) : undefined };
  }
  const leavesRoom =
    transparent && !survey.hasClearPixel && colors === FULL && !settings.palette && keep.length < FULL;
  const { palette, warnings } = await reduceImage(pool, survey.sample(), {
    ...options,
    ...(leavesRoom && { colors: FULL - 1 }),
    onProgress: undefined,
  });
  return { ...plain, palette: [...new Int32Array(palette.buffer)], warnings };
}
