/**
 * Friedman, Bentley and Finkel, "An algorithm for finding best matches in logarithmic expected time" (1977):
 * O(k log k) to build and about O(log k) a point.
 */
import type { Job } from '../../runtime/job.js';
import { chunkRange, type Task, type Thread } from '../../runtime/task.js';
import { EVERYTHING, listBytes, type Algorithm } from '../algorithm.js';
import { cellCount } from '../grid.js';
import type { Problem, Shape } from '../problem.js';
import type { Search, SearchSetting } from '../search/search.js';
import { buildSiteTree, shareSiteTree } from '../search/site-tree.js';
import { rowSearch, shareSearch, type SharedSearch } from '../search/tree-rows.js';
import { TreeSearch } from '../search/tree-search.js';
import { listSites } from '../sites.js';
import { addToTally } from '../tally.js';

interface Input {
  problem: Problem;
  search: SharedSearch;
  labels: Int32Array;
}

const CELLS_PER_CHUNK = 2048;

const task: Task<Input> = {
  name: 'kd-tree',
  prepare({ problem, search, labels }: Input, thread: Thread): (chunk: number) => void {
    const rows = rowSearch(search, problem, labels, thread);
    const { size } = problem.grid;
    return (chunk: number): void => {
      const [first, end] = chunkRange(chunk, CELLS_PER_CHUNK, cellCount(size));
      let evaluations = 0;
      for (let cell = first, count: number; cell < end; cell += count) {
        count = Math.min(end - cell, size[0] - (cell % size[0]));
        evaluations += rows.label(cell, count, problem.within);
      }
      addToTally(problem, thread, { evaluations });
    };
  },
};

export const kdTree: Algorithm = {
  name: 'kd-tree',
  source: 'Friedman, Bentley and Finkel, 1977',
  exact: true,
  takes: EVERYTHING,
  search: {
    create: (setting: SearchSetting): Search =>
      new TreeSearch(buildSiteTree(setting.sites, setting.dimensions, setting.order), setting),
  },
  tasks: [task],
  workingBytes: (shape: Shape): number => 4 * listBytes(shape),
  async run(job: Job, problem: Problem, labels: Int32Array, until: number): Promise<void> {
    const tree = await shareSiteTree(job, listSites(job, problem), problem.dimensions, problem.order);
    const input = { problem, search: shareSearch(job, tree, problem), labels };
    return job.run(task, input, Math.ceil(cellCount(problem.grid.size) / CELLS_PER_CHUNK), { until });
  },
};
