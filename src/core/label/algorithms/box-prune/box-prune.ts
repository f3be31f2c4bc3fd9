/**
 * Ours, for sites anywhere, in any dimension. The grid is halved again and again. Each box keeps only the sites
 * that the site nearest to its centre does not beat over the whole box; a box with one site left is filled, and a
 * small one is searched. Time goes with the cells near a boundary between sites, not with the cells.
 *
 * A box takes its first candidates from a k-d tree, and is halved until they are few. So it starts from its
 * neighbours alone, however dense or clustered the sites are. Where pruning would cost more than to search the tree
 * for each cell, as it can when many sites are nearly equally near, the tree does the box.
 */
import type { Job } from '../../../runtime/job.js';
import type { Task, Thread } from '../../../runtime/task.js';
import { EVERYTHING, listBytes, type Algorithm } from '../../algorithm.js';
import type { Problem, Shape } from '../../problem.js';
import { shareSiteTree } from '../../search/site-tree.js';
import { listSites } from '../../sites.js';
import { addToTally } from '../../tally.js';
import { withImages } from './images.js';
import { boxPruneSearch } from './pruned-cells.js';
import { sharePruning, tileLabeller, tileOf, type Pruning } from './tile-labeller.js';

interface Input extends Pruning {
  /** Each thread's distance evaluations so far, and the most that all may make together. */
  spent: Float64Array;
  budget: number;
}

const total = (spent: Float64Array): number => spent.reduce((sum, own) => sum + own);

const task: Task<Input> = {
  name: 'box-prune',
  prepare: (input: Input, thread: Thread): ((chunk: number) => void) =>
    tileLabeller(input, thread, (evaluations: number): boolean => {
      input.spent[thread.index] += evaluations;
      addToTally(input.problem, thread, { evaluations });
      return input.budget === Infinity || total(input.spent) <= input.budget;
    }),
};

/**
 * Gives up, and returns false, once it has measured more than `budget` distances. On the plain paths a chunk's work
 * does not depend on its thread, so neither does that outcome.
 */
export async function pruneWithin(
  job: Job,
  problem: Problem,
  labels: Int32Array,
  until: number,
  budget: number,
): Promise<boolean> {
  const tree = await shareSiteTree(job, withImages(listSites(job, problem), problem), problem.dimensions, 1);
  const pruning = sharePruning(job, { ...problem, periods: problem.periods.map(() => 0) }, tree, labels);
  const spent = job.allocate(Float64Array, job.threads).fill(0);
  await job.run(task, { ...pruning, spent, budget }, tileOf(problem).chunks, {
    until,
  });
  return total(spent) <= budget;
}

export const boxPrune: Algorithm = {
  name: 'box-prune',
  source: 'Voronette',
  exact: true,
  takes: { ...EVERYTHING, ranks: false },
  search: boxPruneSearch,
  tasks: [task],
  workingBytes: (shape: Shape): number => 4 * listBytes(shape) * 2 ** shape.periods.filter(Boolean).length,
  async run(job: Job, problem: Problem, labels: Int32Array, until: number): Promise<void> {
    await pruneWithin(job, problem, labels, until, Infinity);
  },
};
