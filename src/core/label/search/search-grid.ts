/** Turns a way to answer one point into a way to label a grid. */
import type { Job } from '../../runtime/job.js';
import type { Task, Thread } from '../../runtime/task.js';
import { listBytes, type Algorithm } from '../algorithm.js';
import { boundsOf, cellCount } from '../grid.js';
import type { Problem, Shape, SiteList } from '../problem.js';
import { listSites } from '../sites.js';
import { addToTally } from '../tally.js';
import type { Search, SearchMethod } from './search.js';
import { createTraversal, type Traversal } from './traversal.js';

/** Labels a traversal's chunks with a search. */
export function searchChunks(
  search: Search,
  traversal: Traversal,
  problem: Problem,
  labels: Int32Array,
  thread: Thread,
): (chunk: number) => void {
  const { shortlist } = search;
  const { order, within } = problem;
  const visit = (cell: number, point: Float64Array): void => {
    search.find(point);
    for (let rank = 0; rank < order; rank++) labels[cell * order + rank] = shortlist.label(rank);
  };
  return (chunk: number): void => {
    traversal.walk(chunk, within, visit);
    addToTally(problem, thread, shortlist.ruler);
  };
}

interface Input {
  problem: Problem;
  sites: SiteList;
  labels: Int32Array;
}

/** The rest of a table row, for an algorithm that is nothing but a search. */
export function bySearch(
  name: string,
  search: SearchMethod,
): Pick<Algorithm, 'name' | 'search' | 'tasks' | 'workingBytes' | 'run'> {
  // With many sites a cell can be slow, so chunks shrink to keep cancelling prompt.
  const traversalOf = ({ grid, siteCount }: Problem): Traversal =>
    createTraversal(
      search.traversal ?? 'raster',
      grid,
      Math.max(64, Math.min(4096, Math.floor(2 ** 23 / siteCount))),
    );

  const task: Task<Input> = {
    name,
    prepare({ problem, sites, labels }: Input, thread: Thread): (chunk: number) => void {
      const { grid } = problem;
      const setting = { ...problem, sites, region: boundsOf(grid), points: cellCount(grid.size) };
      return searchChunks(search.create(setting), traversalOf(problem), problem, labels, thread);
    },
  };
  return {
    name,
    search,
    tasks: [task],
    workingBytes: (shape: Shape): number => 4 * listBytes(shape),
    run: (job: Job, problem: Problem, labels: Int32Array, until: number): Promise<void> =>
      job.run(task, { problem, sites: listSites(job, problem), labels }, traversalOf(problem).chunks, {
        until,
      }),
  };
}
