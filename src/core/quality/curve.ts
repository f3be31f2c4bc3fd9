/** Size against score for one picture: a single draft at each of a few thrifts, which a search would better a little. */
import type { Job } from '../runtime/job.js';
import { Judge } from '../score/judge.js';
import { renditionOf, type Medium } from './contest.js';
import { LEAST_THRIFT } from './dial.js';
import type { Drafter } from './drafter.js';
import { scoreResponse, type Measures } from './goals.js';

const MOST_POINTS = 8;
const LOWEST_SCORE = 55;
/** The thrift, with the response's floor, grows by the first factor at first, and then by ever more. */
const GROWTH = 1.35;
const QUICKENING = 0.2;

/** From the best to the smallest. Each point is smaller and poorer than the one before. */
export async function traceCurve(job: Job, drafter: Drafter, medium: Medium): Promise<Measures[]> {
  const judge = new Judge(job, medium.original);
  const { floor } = scoreResponse(await drafter.misfit());
  const points: Measures[] = [];
  for (let step = 0, thrift = floor / 8 + LEAST_THRIFT; step < MOST_POINTS; step++) {
    const draft = await drafter.draft(thrift);
    const { score } = await job.borrowing(() => judge.judge(renditionOf(job, medium, draft)));
    points.push({ score, size: (await medium.encode(medium.tidy(draft), drafter.manner.effort)).length });
    if (score < LOWEST_SCORE && step > 1) break;
    drafter.learn(undefined, true);
    thrift = (thrift + floor) * (GROWTH + QUICKENING * step) - floor;
  }
  const isBeaten = (point: Measures, at: number): boolean =>
    points.some(
      ({ score, size }, other) =>
        score >= point.score && (size < point.size || (size === point.size && other < at)),
    );
  return points.filter((point, at) => !isBeaten(point, at)).sort((a, b) => b.size - a.size);
}
