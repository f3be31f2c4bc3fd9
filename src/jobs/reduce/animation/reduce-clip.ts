/** Reduces an animation. Frames stream through, so memory does not grow with their number. */
import { settle } from '../../../core/declarations.js';
import type { Clip } from '../../../formats/animation/clip.js';
import { lengthOf, MemorySpool, type Spool } from '../../../formats/animation/spool.js';
import { piecesAt } from '../../../formats/seekable.js';
import { limitWarning, shortfallWarning, tooLargeError } from '../goal/shortfalls.js';
import { FILE_OPTIONS, type FileOptions } from '../options.js';
import { checkHoldsAnimation } from '../output-formats.js';
import type { Workshop } from '../workshop.js';
import { colouringOf } from './colouring.js';
import { footageOf } from './footage.js';
import { withHardColours } from './hard-edges.js';
import { plainManner, thriftyManner, usualManner } from './manners.js';
import { aimAtQuality, aimAtSize, betterOf, searchTakes, type Aim } from './search.js';
import { makeTake, type Manner, type Production, type Take } from './take.js';

export interface ReducedClip extends Take {
  readonly width: number;
  readonly height: number;
  readonly warnings: readonly string[];
}

/** The share of the progress that goes to the first look at the frames. */
const SURVEY_SHARE = 0.1;
const FEWER_COLOURS = [64, 16, 4, 2];
const MOST_TABLE_BYTES = 1024;
const LONG_CLIP_PIXELS = 40e6;

/** A GIF that needs no reducing stays as it is, unless we can write it smaller. */
function orOriginal(
  { createSpool, footage, colouring, options }: Production,
  ours: Take | undefined,
): Take | undefined {
  const { gif, animation } = footage.clip;
  if (!gif || options.format !== 'gif' || !footage.isUntouched || colouring.settings.keep.length > 0)
    return ours;
  if (ours && lengthOf(ours) <= gif.length) return ours;
  ours?.body.close();
  const body = createSpool();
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
  const take = (manner: Manner | undefined, from: Production = production): Promise<Take | undefined> => {
    const [start, share] = [done, (1 - done) * ((quality ?? options.maxBytes) === undefined ? 0.95 : 0.35)];
    done += share;
    return makeTake(from, manner, (fraction) => onProgress?.(start + share * fraction));
  };
  async function reduced(manner: Manner, from?: Production): Promise<Take> {
    const made = await take(manner, from);
    if (!made) throw new Error('a reduced frame has more colours than its palette');
    return made;
  }
  const search = (aim: Aim, from: Production = production): Promise<Take> =>
    searchTakes(aim, planned, (thrift) => reduced(thriftyManner(from, thrift), from));
  const usual = async (): Promise<Take> =>
    (colouring.exact && orOriginal(production, await take(undefined))) ?? reduced(usualManner(production));

  let best: Take | undefined;
  if (quality !== undefined) {
    const aim = aimAtQuality(quality);
    best = await search(aim);
    if (colouring.exact) best = betterOf(aim, best, await usual());
    if (aim.miss(best) > 0) best = betterOf(aim, best, await reduced(plainManner(0)));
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
    // In a very small file it is the palette itself that takes the room.
    const { palette, colors, keep } = colouring.settings;
    for (const fewer of palette
      ? []
      : FEWER_COLOURS.filter((count) => count < colors && count > keep.length)) {
      if (lengthOf(best) <= maxBytes || lengthOf(best) > maxBytes + MOST_TABLE_BYTES * best.frames) break;
      const plainer = await colouringOf(production.workshop.pool, footage, { ...options, colors: fewer });
      best = betterOf(aim, best, await search(aim, { ...production, colouring: plainer }));
    }
  }
  if (lengthOf(best) > maxBytes) throw tooLargeError(lengthOf(best), maxBytes);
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
  const spools: Spool[] = [];
  const createSpool = (): Spool => spools[spools.push(workshop.createSpool?.() ?? new MemorySpool()) - 1];
  let take: Take | undefined;
  try {
    take = await bestTake({ workshop, createSpool, footage, colouring, options, keepsFrames }, warnings);
    given.onProgress?.(1);
    return { ...take, width: footage.width, height: footage.height, warnings };
  } finally {
    for (const spool of spools) if (spool !== take?.body) spool.close();
  }
}
