/** Where a search starts, and how many drafts it has time for. */
import type { PackedImage } from '../image.js';
import { inDisplayOrder, keepUnchanged } from '../reduce/steps.js';
import type { ReduceSettings } from '../reduce/options.js';
import {
  exactPalette,
  firstPalette,
  reservedEntries,
  study,
  type Study,
} from '../reduce/with-built-palette.js';
import type { Job } from '../runtime/job.js';
import type { Contest } from './contest.js';
import { Dial } from './dial.js';
import { Drafter, type Draft, type Manner } from './drafter.js';
import { canRehearse, rehearse } from './rehearse.js';
import { steer } from './steer.js';

export interface Search {
  readonly job: Job;
  readonly contest: Contest;
  readonly settings: ReduceSettings;
  onProgress(fraction: number): void;
}

/** A process's start-up takes as long as drafts of so many pixels, which lets a small picture have more. */
const FREE_PIXELS = 1_300_000;
const DRAFT_OVERHEAD = 40_000;
const LARGE_PIXELS = 2_000_000;
const MOST_LESSONS = 8;
const STRETCH = 0.5;

function draftsFor(pixels: number, effort: number): number {
  return Math.max(2, Math.round((2.2 + FREE_PIXELS / (pixels + DRAFT_OVERHEAD)) * (0.5 + effort / 10)));
}

function mannerOf({ dither, strength = 1, effort }: ReduceSettings, kept?: readonly number[]): Manner {
  return { effort, strength: dither === 'none' ? 0 : strength, kept };
}

async function run(
  { job, contest, onProgress }: Search,
  found: Study,
  palette: readonly number[],
  manner: Manner,
  drafter: Drafter = new Drafter(job, found, palette, manner),
): Promise<void> {
  const { goal, medium } = contest;
  const [pixels, misfit] = [medium.original.pixels.length, await drafter.misfit()];
  const dial = new Dial(goal.response(misfit));
  const ownSize = pixels === found.image.pixels.length;
  let thrift = goal.firstThrift(misfit, pixels);
  if (
    goal.bounds === 'score' &&
    pixels > LARGE_PIXELS &&
    found.image === medium.original &&
    canRehearse(found.image)
  )
    thrift = await rehearse(job, found.image, { palette, manner, goal, dial }, thrift);
  // A draft that is too large need not be scored, which leaves time for one more.
  const drafts = draftsFor(pixels, manner.effort) + (goal.bounds === 'size' ? 1 : 0);
  const lessons = Math.min(MOST_LESSONS, Math.floor((drafts - 1) / 2));
  let made = 0;
  const onDraft = (): void => onProgress(++made / (Math.max(made, drafts) + 0.5));
  await steer(job, drafter, contest, {
    dial,
    thrift,
    drafts,
    lessons,
    locates: ownSize && found.panels.flat,
    onDraft,
  });
}

/** Enters drafts with a palette that is built for the picture, and amended along with its indices. */
export async function searchWithOwnPalette(search: Search, image: PackedImage): Promise<void> {
  const { job, contest, settings } = search;
  const { colors, effort } = settings;
  const reserved = reservedEntries(job, image, settings);
  const exact = exactPalette(image, reserved, colors);
  if (exact) {
    const indices = job.allocate(Uint8Array, image.pixels.length);
    await contest.enter({ ...keepUnchanged(image, exact, indices), indices });
  }
  const found = await study(job, image, 'oklab');
  const manner = mannerOf(settings, [...reserved.clear, ...reserved.keep]);
  const strength = STRETCH * manner.strength;
  const palette =
    exact ??
    inDisplayOrder(
      await job.borrowing(() => firstPalette(job, found, reserved, { colors, effort, strength })),
    );
  await run(search, found, palette, manner);
}

/** Nearest entries that err by less than this, in squared sRGB levels, need no dither that mixes as light does. */
const NEAR_MISFIT = 400;

/**
 * Enters drafts with the palette of a plain result. Where its dots carry the tones, or its dither is a pattern, the
 * drafts follow that result and not the picture.
 */
export async function searchWithFixedPalette(
  search: Search,
  image: PackedImage,
  plain: Draft,
): Promise<void> {
  const { job, settings } = search;
  const { palette, indices } = plain;
  const manner = mannerOf(settings);
  if ((settings.dither === 'floyd' || settings.dither === 'none') && !settings.fitTones) {
    const found = await study(job, image, 'oklab');
    const drafter = new Drafter(job, found, palette, manner);
    if ((await drafter.misfit()) < NEAR_MISFIT) return run(search, found, palette, manner, drafter);
  }
  const pixels = job.allocate(Int32Array, indices.length);
  for (let at = 0; at < pixels.length; at++) pixels[at] = palette[indices[at]];
  await run(search, await study(job, { ...image, pixels }, 'oklab'), palette, manner);
}
