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
const PRUNING_SLACK = 0.8;
/** A change of thrift by less than this factor changes the size by under a percent. */
const SETTLED = 1.05;
/** What is aimed at inside the goal, as a miss; and how that grows for each draft that has to meet it. */
const MARGIN = 0.002;
const CAUTION = 0.012;

/** Enters drafts in the contest, and returns the thrift that it would try next. */
export async function steer(job: Job, drafter: Drafter, contest: Contest, course: Course): Promise<number> {
  const { dial, drafts, lessons, locates } = course;
  const safest = contest.goal.bounds === 'score' ? LEAST_THRIFT : MOST_THRIFT;
  let { thrift } = course;
  for (let made = 1, met = 0; ; made++) {
    const { miss, locate } = await contest.enter(await drafter.draft(thrift));
    course.onDraft();
    dial.read(thrift, miss);
    if (miss <= 0) met = thrift;
    const stuck = miss > 0 && thrift === safest;
    const urgency = contest.isMet && made !== drafts - 1 ? 0 : Math.max(0, made + 2 - drafts);
    const next = dial.next(MARGIN + (contest.isMet && met ? urgency / 4 : urgency ** 2) * CAUTION);
    if (made >= drafts && (contest.isMet || (stuck && miss > WITHIN_REACH) || made === drafts + SPARE_DRAFTS))
      return next;
    if (made <= lessons || stuck) {
      // What does not pay at this thrift will not pay at a higher one.
      const mayPrune = next > thrift * PRUNING_SLACK && thrift > LEAST_THRIFT;
      await job.borrowing(async () => drafter.learn(locates ? await locate() : undefined, mayPrune));
      dial.loosen();
      met = 0;
    } else if (Math.max(next / met, met / next) < SETTLED) return next;
    thrift = made === drafts + SPARE_DRAFTS - 1 ? safest : next;
  }
}
