/** A search's plan: how many drafts it has time for, and at what thrift it begins. */
import type { Job } from '../runtime/job.js';
import type { Contest } from './contest.js';
import { Dial } from './dial.js';
import { Drafter } from './drafter.js';
import { rehearse } from './rehearse.js';
import type { Start } from './start.js';
import { steer } from './steer.js';

/** A process's start-up takes as long as drafts of so many pixels, which lets a small picture have more. */
const FREE_PIXELS = 1_300_000;
const DRAFT_OVERHEAD = 40_000;
const LARGE_PIXELS = 2_000_000;
const MOST_LESSONS = 8;
/** In pixels a byte. */
const TINY_FILE = 48;
const UNDITHERED_DRAFTS = 4;

function draftsFor(pixels: number, effort: number): number {
  return Math.max(2, Math.round((2.2 + FREE_PIXELS / (pixels + DRAFT_OVERHEAD)) * (0.5 + effort / 10)));
}

/** Enters drafts in the contest until its goal is just met, or found to be out of reach. */
export async function search(
  job: Job,
  { drafter, ready }: Start,
  contest: Contest,
  onProgress: (fraction: number) => void,
): Promise<void> {
  if (ready) await contest.enter(ready);
  const [{ goal, medium }, { image, panels }, palette] = [contest, drafter.study, drafter.palette];
  const [pixels, misfit] = [medium.original.pixels.length, await drafter.misfit()];
  const dial = new Dial(
    goal.response(misfit),
    goal.mostThrift(Math.min(medium.original.width, medium.original.height)),
  );
  let thrift = goal.firstThrift(misfit, pixels);
  if (goal.bounds === 'score' && pixels > LARGE_PIXELS && image === medium.original)
    thrift = await rehearse(job, drafter, goal, dial, thrift);
  // A draft that is too large need not be scored, which leaves time for more.
  const drafts = draftsFor(pixels, drafter.manner.effort) + (goal.bounds === 'size' ? 2 : 0);
  const lessons = Math.min(MOST_LESSONS, Math.floor((draftsFor(pixels, drafter.manner.effort) - 1) / 2));
  // A photo's errors are spread evenly, and knowing where they lie gains it little.
  const locates = panels.flat && image === medium.original;
  let made = 0;
  const onDraft = (): void => onProgress(++made / (Math.max(made, drafts) + 0.5));
  await steer(job, drafter, contest, { dial, thrift, drafts, lessons, locates, onDraft });

  // A smooth drawing's file is so small that any dither may be most of it.
  if (!panels.flat || contest.leadingSize > pixels / TINY_FILE || drafts < UNDITHERED_DRAFTS + 2) return;
  const undithered = new Drafter(job, drafter.study, palette, { ...drafter.manner, strength: 0 });
  dial.loosen();
  const again = {
    dial,
    thrift: dial.next(0),
    drafts: Math.max(UNDITHERED_DRAFTS, drafts >> 1),
    lessons: drafts >> 3,
    locates,
    onDraft,
  };
  await steer(job, undithered, contest, again);
}
