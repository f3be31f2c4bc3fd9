/** A compressed file that is searched for, pixel by pixel, until it meets a goal. */
import { inOrderOfUse } from '../../../core/quality/arrange.js';
import { Contest, type Entrant } from '../../../core/quality/contest.js';
import type { Goal } from '../../../core/quality/goals.js';
import { searchWithFixedPalette, searchWithOwnPalette } from '../../../core/quality/search.js';
import { resolveReduceOptions, type ReduceSettings } from '../../../core/reduce/options.js';
import { resultOf } from '../../../core/reduce/reduce.js';
import { outcomeOf } from '../../../core/reduce/steps.js';
import type { ReduceResult } from '../../../core/reduce/reduce.js';
import type { Job } from '../../../core/runtime/job.js';
import { shareImage } from '../../../core/runtime/share-image.js';
import { withWarnings } from '../encode.js';
import type { FileOptions } from '../options.js';
import type { Prepared } from '../prepare.js';
import type { ScoredFile, Workshop } from '../workshop.js';
import { coloursOf, mediumOf, type Entries } from './medium.js';

/** With any other option the palette is that of the plain result. */
function mayAmendPalette({ palette, channelBits, dither, space }: ReduceSettings): boolean {
  return !palette && !channelBits && space === 'oklab' && (dither === 'floyd' || dither === 'none');
}

/** The hardest compression takes time with the size of the file, and is kept for those below this. */
const SMALL_BYTES = 100_000;
const HARD_EFFORT = 8;

/** The same picture, in fewer bytes if harder compression or another order of its entries gives them. */
async function polish(
  { medium }: Contest,
  winner: Entrant,
  effort: number,
  mayReorder: boolean,
): Promise<Entrant> {
  let best = winner;
  if (winner.size > SMALL_BYTES * (effort / 5) ** 2) return best;
  for (const draft of mayReorder ? [winner, inOrderOfUse(winner)] : [winner]) {
    const bytes = await medium.encode(draft, Math.min(10, effort + HARD_EFFORT - 5));
    if (bytes.length < best.size) best = { ...winner, ...draft, bytes, size: bytes.length };
  }
  return best;
}

/** The best that was found, which may miss the goal. `plain` gives the subject as it is reduced with no goal. */
export async function searchFile(
  workshop: Workshop,
  prepared: Prepared,
  options: FileOptions,
  goal: Goal,
  plain: () => Promise<ReduceResult>,
): Promise<ScoredFile> {
  const settings = resolveReduceOptions(options);
  const { threads, signal, onProgress = () => undefined } = options;
  const fixed = mayAmendPalette(settings) ? undefined : await plain();
  const entries: Entries = fixed && settings.palette ? { written: fixed.palette } : { kept: settings.keep };

  return workshop.pool.run({ threads, signal }, async (job: Job): Promise<ScoredFile> => {
    const medium = mediumOf(job, workshop, prepared, options, entries);
    const image = prepared.blocks ? shareImage(job, prepared.subject) : medium.original;
    const contest = new Contest(job, medium, goal, settings.effort);
    const search = { job, contest, settings, onProgress };
    if (fixed) {
      const draft = {
        palette: coloursOf(fixed.inks ?? fixed.palette),
        indices: job.share(Uint8Array, fixed.indices),
      };
      await contest.enter(draft);
      await searchWithFixedPalette(search, image, draft);
    } else await searchWithOwnPalette(search, image);

    let best = await contest.winner();
    if (options.format !== 'webp') best = await polish(contest, best, settings.effort, !settings.palette);
    const indices = job.share(Uint8Array, best.indices);
    const result = resultOf(
      image,
      outcomeOf(job, image, best.palette, indices),
      indices,
      fixed?.warnings ?? [],
    );
    const whole = 'written' in entries ? { ...fixed, ...result, palette: entries.written } : result;
    return { ...withWarnings(whole, prepared, options), bytes: best.bytes, score: best.score };
  });
}
