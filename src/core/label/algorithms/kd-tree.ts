/**
 * Friedman, Bentley and Finkel, "An algorithm for finding best matches in logarithmic expected time" (1977):
 * O(k log k) to build and about O(log k) a point.
 */
import type { Job } from '../../runtime/job.js';
import type { Task, Thread } from '../../runtime/task.js';
import { EVERYTHING, listBytes, type Algorithm } from '../algorithm.js';
import type { Problem, Shape } from '../problem.js';
import type { Search, SearchSetting } from '../search/search.js';
import { buildSiteTree, shareSiteTree } from '../search/site-tree.js';
import { shareSearch, tileSearch, type SharedSearch } from '../search/tile-search.js';
import { Tile } from '../search/tile.js';
import { TreeSearch } from '../search/tree-search.js';
import { listSites } from '../sites.js';
import { addToTally } from '../tally.js';

interface Input {
  problem: Problem;
  search: SharedSearch;
  labels: Int32Array;
}

const tileOf = ({ grid }: Problem): Tile => new Tile(grid, 2048);

const task: Task<Input> = {
  name: 'kd-tree',
  prepare({ problem, search, labels }: Input, thread: Thread): (chunk: number) => void {
    // A mask's distances are measured by cells and not by positions, so they could differ from the search's.
    const tiles = tileSearch(
      search,
      problem,
      labels,
      thread,
      problem.sites instanceof Uint8Array ? Infinity : problem.maxDistance,
    );
    const tile = tileOf(problem);
    return (chunk: number): void => {
      tile.moveToChunk(chunk);
      addToTally(problem, thread, { evaluations: tiles.label(tile) });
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
    return job.run(task, input, tileOf(problem).chunks, { until });
  },
};
