/** A compressed file that is searched for, pixel by pixel, until it meets a goal. */
import { inOrderOfUse } from '../../../core/quality/arrange.js';
import { Contest, type Entrant } from '../../../core/quality/contest.js';
import type { Goal } from '../../../core/quality/goals.js';
import { search } from '../../../core/quality/search.js';
import { resultOf } from '../../../core/reduce/reduce.js';
import { outcomeOf } from '../../../core/reduce/steps.js';
import { withWarnings } from '../encode.js';
import type { ScoredFile } from '../workshop.js';
import { withDrafting, type Subject } from './drafting.js';

/** The hardest compression takes time with the size of the file, and is kept for those below this. */
const SMALL_BYTES = 100_000;
const HARD_EFFORT = 8;
/** The order of the entries changes only a file's header, which counts for nothing in a larger one. */
const REORDERED_BYTES = 30_000;

/** The same picture, in fewer bytes if harder compression or another order of its entries gives them. */
async function polish(
  { medium }: Contest,
  winner: Entrant,
  effort: number,
  mayReorder: boolean,
): Promise<Entrant> {
  let best = winner;
  if (winner.size > SMALL_BYTES * (effort / 5) ** 2) return best;
  for (const draft of mayReorder && winner.size < REORDERED_BYTES
    ? [winner, inOrderOfUse(winner)]
    : [winner]) {
    const bytes = await medium.encode(draft, Math.min(10, effort + HARD_EFFORT - 5));
    if (bytes.length < best.size) best = { ...winner, ...draft, bytes, size: bytes.length };
  }
  return best;
}

/** The best that was found, which may miss the goal. */
export function searchFile(subject: Subject, goal: Goal): Promise<ScoredFile> {
  const { prepared, options } = subject;
  return withDrafting(subject, async ({ job, start, medium, image, fixed }) => {
    const { effort } = start.drafter.manner;
    const contest = new Contest(job, medium, goal, effort);
    await search(job, start, contest, (fraction) => options.onProgress?.(fraction));
    let best = await contest.winner();
    if (options.format !== 'webp') best = await polish(contest, best, effort, !options.palette);

    const indices = job.share(Uint8Array, best.indices);
    const result = resultOf(
      image,
      outcomeOf(job, image, best.palette, indices),
      indices,
      fixed?.warnings ?? [],
    );
    const whole = fixed && options.palette ? { ...fixed, ...result, palette: fixed.palette } : result;
    return { ...withWarnings(whole, prepared, options), bytes: best.bytes, score: best.score };
  });
}
