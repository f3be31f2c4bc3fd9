/** What drafts begin from: a palette built for the picture, or that of a plain result. */
import type { PackedImage } from '../image.js';
import type { ReduceSettings } from '../reduce/options.js';
import { inDisplayOrder, keepUnchanged } from '../reduce/steps.js';
import { exactPalette, firstPalette, reservedEntries, study } from '../reduce/with-built-palette.js';
import type { Job } from '../runtime/job.js';
import { Drafter, type Draft, type Manner } from './drafter.js';

export interface Start {
  readonly drafter: Drafter;
  /** A result that is at hand already, in the arena: the plain one, or the picture itself if its colours are few. */
  readonly ready?: Draft;
}

/** The dither that a built palette is stretched for. */
const STRETCH = 0.6;
/** Nearest entries that err by less than this, in squared sRGB levels, need no dither that mixes as light does. */
const NEAR_MISFIT = 400;

const isDiffused = ({ dither }: ReduceSettings): boolean => dither === 'floyd' || dither === 'none';

/** With any other option the palette is that of the plain result. */
export function mayOwnPalette(settings: ReduceSettings): boolean {
  return !settings.palette && !settings.channelBits && settings.space === 'oklab' && isDiffused(settings);
}

function mannerOf({ dither, strength = 1, effort }: ReduceSettings, kept?: readonly number[]): Manner {
  return { effort, strength: dither === 'none' ? 0 : strength, kept };
}

export async function startWithOwnPalette(
  job: Job,
  image: PackedImage,
  settings: ReduceSettings,
): Promise<Start> {
  const { colors, effort } = settings;
  const reserved = reservedEntries(job, image, settings);
  const found = await study(job, image, 'oklab');
  const manner = mannerOf(settings, [...reserved.clear, ...reserved.keep]);
  const exact = exactPalette(image, reserved, colors);
  if (exact) {
    const indices = job.allocate(Uint8Array, image.pixels.length);
    keepUnchanged(image, exact, indices);
    return { drafter: new Drafter(job, found, exact, manner), ready: { palette: exact, indices } };
  }
  const request = { colors, effort, strength: STRETCH * manner.strength };
  const built = await job.borrowing(() => firstPalette(job, found, reserved, request));
  return { drafter: new Drafter(job, found, inDisplayOrder(built), manner) };
}

/** Drafts follow a plain result, and not the picture, if told to, or where its dots carry the tones or a pattern. */
export async function startFromResult(
  job: Job,
  image: PackedImage,
  settings: ReduceSettings,
  ready: Draft,
  follows: boolean,
): Promise<Start> {
  const { palette, indices } = ready;
  const drafterOf = async (target: PackedImage): Promise<Drafter> =>
    new Drafter(job, await study(job, target, 'oklab'), palette, mannerOf(settings));
  if (!follows && isDiffused(settings) && !settings.fitTones) {
    const drafter = await drafterOf(image);
    if ((await drafter.misfit()) < NEAR_MISFIT) return { drafter, ready };
  }
  const pixels = job.allocate(Int32Array, indices.length);
  for (let at = 0; at < pixels.length; at++) pixels[at] = palette[indices[at]];
  return { drafter: await drafterOf({ ...image, pixels }), ready };
}
