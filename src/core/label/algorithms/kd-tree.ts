/**
 * Friedman, Bentley and Finkel, "An algorithm for finding best matches in logarithmic expected time" (1977):
 * O(k log k) to build and about O(log k) a point.
 */
import type { Job } from '../../runtime/job.js';
import type { Task, Thread } from '../../runtime/task.js';
import { EVERYTHING, listBytes, type Algorithm } from '../algorithm.js';
import type { Problem, Shape } from '../problem.js';
import { searchChunks } from '../search/search-grid.js';
import type { Search, SearchSetting } from '../search/search.js';
import { buildSiteTree, shareSiteTree, type SiteTree } from '../search/site-tree.js';
import { createTraversal, type Traversal } from '../search/traversal.js';
import { TreeSearch } from '../search/tree-search.js';
import { listSites } from '../sites.js';

interface Input {
  problem: Problem;
  tree: SiteTree;
  labels: Int32Array;
}

const traversalOf = ({ grid }: Problem): Traversal => createTraversal('raster', grid, 4096);

const task: Task<Input> = {
  name: 'kd-tree',
  prepare: ({ problem, tree, labels }: Input, thread: Thread): ((chunk: number) => void) =>
    searchChunks(new TreeSearch(tree, problem), traversalOf(problem), problem, labels, thread),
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
    return job.run(task, { problem, tree, labels }, traversalOf(problem).chunks, { until });
  },
};
