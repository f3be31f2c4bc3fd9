/** Reduces an animation. Frames stream through, so memory does not grow with their number. */
import { settle } from '../../../core/declarations.js';
import { L2 } from '../../../core/metric/metric.js';
import type { Clip } from '../../../formats/animation/clip.js';
import { lengthOf, MemorySpool } from '../../../formats/animation/spool.js';
import { piecesAt } from '../../../formats/seekable.js';
import { limitWarning, shortfallWarning, tooLargeError } from '../goal/shortfalls.js';
import { FILE_OPTIONS, type FileOptions } from '../options.js';
import { checkHoldsAnimation } from '../output-formats.js';
import type { Workshop } from '../workshop.js';
import { colouringOf } from './colouring.js';
import { footageOf } from './footage.js';
import { withHardColours } from './hard-edges.js';
import {
  aimAtQuality,
  aimAtSize,
  betterOf,
  LEAST_THRIFT,
  MOST_THRIFT,
  searchTakes,
  type Aim,
} from './search.js';
import { makeTake, type Manner, type Production, type Take } from './take.js';

export interface ReducedClip extends Take {
  readonly width: number;
  readonly height: number;
  readonly warnings: readonly string[];
}

/** Where no goal is set: low enough to cost next to nothing in score. */
const USUAL_THRIFT = 20;
/** A lossy source's still areas waver by about this many levels. */
const WAVER = 3;
/** The share of the progress that goes to the first look at the frames. */
const SURVEY_SHARE = 0.1;
const LONG_CLIP_PIXELS = 40e6;

function usualManner({ footage, colouring: { settings, palette }, options }: Production): Manner {
  const { dither, strength, mix, space, metric, cubeBits } = settings;
  const isUsual =
    dither === 'floyd' &&
    mix === 'light' &&
    strength === undefined &&
    space === 'oklab' &&
    metric === L2 &&
    cubeBits === 8;
  const mapping = options.format === 'gif' && !palette && isUsual ? 'dictionary' : 'plain';
  const isDrawn = footage.survey.colours(256) !== undefined;
  return {
    mapping,
    thrift: USUAL_THRIFT,
    thorough: false,
    waver: isDrawn || mapping === 'dictionary' ? 0 : WAVER,
  };
}

function thriftyManner({ colouring: { settings }, options }: Production, thrift: number): Manner {
  if (!settings.inks && !settings.fitTones) {
    const mapping = options.format === 'gif' ? 'dictionary' : 'copies';
    return { mapping, thrift, thorough: true, waver: 0 };
  }
  // Only the plain mapping knows inks and tones, and it saves bytes by dithering less.
  const share = Math.log(MOST_THRIFT / thrift) / Math.log(MOST_THRIFT / LEAST_THRIFT);
  const strength = Math.max(0, Math.min(1, share)) * (settings.strength ?? 1);
  return { mapping: 'plain', thrift, thorough: true, waver: WAVER, strength };
}

/** A GIF that needs no reducing stays as it is, unless we can write it smaller. */
function orOriginal(
  { workshop, footage, colouring, options }: Production,
  ours: Take | undefined,
): Take | undefined {
  const { gif, animation } = footage.clip;
  if (!gif || options.format !== 'gif' || !footage.isUntouched || colouring.settings.keep.length > 0)
    return ours;
  if (ours && lengthOf(ours) <= gif.length) return ours;
  ours?.body.close();
  const body = workshop.createSpool?.() ?? new MemorySpool();
  for (const piece of piecesAt(gif, 0, gif.length)) body.append(piece);
  const score = (options.quality ?? options.maxBytes) === undefined ? undefined : 100;
  const facts = ours ?? {
    palette: colouring.exact ?? [],
    hasLocalPalettes: true,
    psnr: Infinity,
    score,
    shown: [],
  };
  return { ...facts, head: new Uint8Array(0), body, frames: animation.delays.length };
}

async function bestTake(production: Production, warnings: string[]): Promise<Take> {
  const { footage, colouring, options } = production;
  const { quality, maxBytes = Infinity, onProgress } = options;
  const pixels = footage.width * footage.height * footage.survey.frames;
  const planned = (pixels > LONG_CLIP_PIXELS ? 2 : 4) + Math.ceil(colouring.settings.effort / 4);
  let done = SURVEY_SHARE;
  // How many takes there will be is not known, so each has a share of what is left.
  const take = (manner: Manner | undefined): Promise<Take | undefined> => {
    const [from, share] = [done, (1 - done) * ((quality ?? options.maxBytes) === undefined ? 0.95 : 0.35)];
    done += share;
    return makeTake(production, manner, (fraction) => onProgress?.(from + share * fraction));
  };
  async function reduced(manner: Manner): Promise<Take> {
    const made = await take(manner);
    if (!made) throw new Error('a reduced frame has more colours than its palette');
    return made;
  }
  const search = (aim: Aim): Promise<Take> =>
    searchTakes(aim, planned, (thrift) => reduced(thriftyManner(production, thrift)));
  const usual = async (): Promise<Take> =>
    (colouring.exact && orOriginal(production, await take(undefined))) ?? reduced(usualManner(production));

  let best: Take | undefined;
  if (quality !== undefined) {
    const aim = aimAtQuality(quality);
    best = await search(aim);
    if (colouring.exact) best = betterOf(aim, best, await usual());
    if (aim.miss(best) > 0)
      best = betterOf(aim, best, await reduced({ ...usualManner(production), mapping: 'plain', waver: 0 }));
  }
  if (best && lengthOf(best) > maxBytes) best.body.close();
  else if (best) {
    if (quality !== undefined && (best.score ?? 0) < quality)
      warnings.push(shortfallWarning(best.score ?? 0, quality));
    return best;
  }

  best = await usual();
  if (lengthOf(best) > maxBytes) {
    const aim = aimAtSize(maxBytes, lengthOf(best));
    best = betterOf(aim, best, await search(aim));
  }
  if (lengthOf(best) > maxBytes) {
    const smallest = lengthOf(best);
    best.body.close();
    throw tooLargeError(smallest, maxBytes);
  }
  if (quality !== undefined && (best.score ?? 0) < quality)
    warnings.push(limitWarning(best.score ?? 0, quality, maxBytes));
  return best;
}

/** The caller closes the result's body. */
export async function reduceClip(
  workshop: Workshop,
  clip: Clip,
  given: FileOptions,
  keepsFrames: boolean = false,
): Promise<ReducedClip> {
  settle(FILE_OPTIONS, given);
  checkHoldsAnimation(given.format);
  const options =
    given.format === 'gif' ? withHardColours(given) : { ...given, format: given.format ?? 'png' };
  const footage = await footageOf(clip, {
    ...options,
    onProgress: (fraction) => given.onProgress?.(SURVEY_SHARE * fraction),
  });
  const colouring = await colouringOf(workshop.pool, footage, options);
  const warnings = [...(options.paletteWarnings ?? []), ...footage.warnings, ...colouring.warnings];
  const take = await bestTake({ workshop, footage, colouring, options, keepsFrames }, warnings);
  given.onProgress?.(1);
  return { ...take, width: footage.width, height: footage.height, warnings };
}
