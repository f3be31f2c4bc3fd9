import type { Job } from '../runtime/job.js';
import type { Algorithm } from './algorithm.js';
import { pruneWithin } from './algorithms/box-prune/box-prune.js';
import type { Choice } from './choose.js';
import type { Problem } from './problem.js';

/** Fills the labels, and returns the algorithm that did. */
export async function runChoice(
  job: Job,
  { algorithm, fallback }: Choice,
  problem: Problem,
  labels: Int32Array,
  until: number,
): Promise<Algorithm> {
  if (fallback && (await pruneWithin(job, problem, labels, (job.fractionDone + until) / 2, fallback.budget)))
    return algorithm;
  const last = fallback?.algorithm ?? algorithm;
  await last.run(job, problem, labels, until);
  return last;
}
