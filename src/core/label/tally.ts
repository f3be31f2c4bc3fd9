import type { Thread } from '../runtime/task.js';
import type { Problem } from './problem.js';

/** Moves a counter's distance evaluations to the problem's tally, if it keeps one. */
export function addToTally({ tally }: Problem, thread: Thread, counter: { evaluations: number }): void {
  if (tally) tally[thread.index] += counter.evaluations;
  counter.evaluations = 0;
}
