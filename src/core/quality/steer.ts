/** The loop of a search: draft, measure, learn, and turn the dial. */
import type { Job } from '../runtime/job.js';
import type { Contest } from './contest.js';
import { LEAST_THRIFT, MOST_THRIFT, type Dial } from './dial.js';
import type { Drafter } from './drafter.js';

export interface Course {
  readonly dial: Dial;
  readonly thrift: number;
  /** How many drafts to make, unless the goal is then still unmet. */
  readonly drafts: number;
  /** From how many of the first the drafter learns. */
  readonly lessons: number;
  /** Whether it is told where their errors lie, which takes as long as scoring them. */
  readonly locates: boolean;
  onDraft(): void;
}

const SPARE_DRAFTS = 4;
/** Lessons can make up for a miss of this much at the safest thrift. */
const WITHIN_REACH = 0.08;
const MOST_RISE = 2.5;
const MOST_STUCK = 5;
const PRUNING_SLACK = 0.8;
/** A change of thrift by less than this factor changes the size by under a percent. */
const SETTLED = 1.05;
/** What is aimed at inside the goal, as a miss; and how that grows for each draft that has to meet it. */
const MARGIN = 0.002;
const CAUTION = 0.012;

/** A last draft that has to meet the goal aims well inside it, and each one after that more so. */
function marginFor(draftsLeft: number, isMet: boolean): number {
  if (isMet) return MARGIN + (draftsLeft === 1 ? CAUTION / 4 : 0);
  return MARGIN + CAUTION * Math.max(0, 2 - draftsLeft) ** 2;
}

export async function steer(job: Job, drafter: Drafter, contest: Contest, course: Course): Promise<void> {
  const { dial, drafts, locates } = course;
  const forScore = contest.goal.bounds === 'score';
  const safest = forScore ? LEAST_THRIFT : MOST_THRIFT;
  // `met` is the last thrift that met the goal since the drafter last changed.
  let [{ thrift, lessons }, met, timesStuck] = [course, 0, 0];
  for (let left = drafts - 1; ; left--) {
    const { miss, locate } = await contest.enter(await drafter.draft(thrift));
    course.onDraft();
    dial.read(thrift, miss);
    if (miss <= 0) met = thrift;
    // A small file answers the thrift only once entries are dropped, so while there is time it rises by steps.
    const next = Math.min(
      dial.next(marginFor(left, contest.isMet)),
      left > SPARE_DRAFTS ? MOST_RISE * (thrift + 20) : Infinity,
    );
    if (left <= (contest.isMet ? 0 : -SPARE_DRAFTS)) return;

    const regretted = forScore === miss > 0 ? drafter.regret(next) : undefined;
    const stuck = miss > 0 && thrift === safest;
    if (regretted) lessons = Math.max(lessons, Math.min(2, left - 3));
    else if (stuck && (++timesStuck > MOST_STUCK || (left <= 0 && miss > WITHIN_REACH))) return;
    else if (lessons-- > 0 || stuck || (!forScore && !contest.isMet)) {
      // What does not pay at this thrift will not pay at a higher one.
      const mayPrune = next > thrift * PRUNING_SLACK && thrift > LEAST_THRIFT;
      await job.borrowing(async () => drafter.learn(locates ? await locate() : undefined, mayPrune));
    } else if (Math.max(next / met, met / next) < SETTLED) return;
    else {
      thrift = left === 1 - SPARE_DRAFTS ? safest : next;
      continue;
    }
    dial.loosen();
    [met, thrift] = [0, left === 1 - SPARE_DRAFTS ? safest : regretted ? PRUNING_SLACK * regretted : next];
  }
}
