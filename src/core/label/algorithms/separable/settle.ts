/** Checks the labels that the sweep cannot vouch for against a k-d tree, with the sweep's answer as the bound. */
import { ROUNDING } from '../../../metric/metric.js';
import { Ruler } from '../../../metric/ruler.js';
import type { Job } from '../../../runtime/job.js';
import type { Task, Thread } from '../../../runtime/task.js';
import { locateCell } from '../../grid.js';
import type { Problem } from '../../problem.js';
import { shareSiteTree, type SiteTree } from '../../search/site-tree.js';
import { createTraversal, type Traversal } from '../../search/traversal.js';
import { TreeSearch } from '../../search/tree-search.js';
import { listSites } from '../../sites.js';
import { addToTally } from '../../tally.js';

interface Input {
  problem: Problem;
  tree: SiteTree;
  labels: Int32Array;
  doubts: Uint8Array;
}

const traversalOf = ({ grid }: Problem): Traversal => createTraversal('raster', grid, 8192);

export const settleTask: Task<Input> = {
  name: 'separable-settle',
  prepare({ problem, tree, labels, doubts }: Input, thread: Thread): (chunk: number) => void {
    const { grid, sites, dimensions } = problem;
    const search = new TreeSearch(tree, problem);
    const traversal = traversalOf(problem);
    const fromMask = sites instanceof Uint8Array;
    const ruler = new Ruler(fromMask ? new Float64Array(dimensions) : sites.coordinates, problem);
    const settle = (cell: number, point: Float64Array): void => {
      if (fromMask) locateCell(grid, labels[cell], ruler.coordinates);
      const cost = ruler.cost(fromMask ? 0 : labels[cell], point);
      // Under a sequence, only a site that saves a step is of interest.
      search.find(point, problem.metric.family === 'sequence' ? cost - 1 : cost * (1 + 2 * ROUNDING));
      if (search.shortlist.size > 0) labels[cell] = search.shortlist.label();
    };
    return (chunk: number): void => {
      traversal.walk(chunk, doubts, settle);
      addToTally(problem, thread, search.shortlist.ruler);
    };
  },
};

export async function settleDoubts(
  job: Job,
  problem: Problem,
  labels: Int32Array,
  doubts: Uint8Array,
  until: number,
): Promise<void> {
  if (!doubts.includes(1)) return;
  const tree = await shareSiteTree(job, listSites(job, problem), problem.dimensions, 1);
  await job.run(settleTask, { problem, tree, labels, doubts }, traversalOf(problem).chunks, { until });
}
