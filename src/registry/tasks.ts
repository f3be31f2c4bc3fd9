/** Every task that a worker can be given, to be found by name. */
import { writeBlocksTask } from '../formats/deflate/deflate.js';
import { parseTask } from '../formats/deflate/pieces.js';
import { mixTask } from '../core/dither/mix/mix.js';
import { listCodesTask } from '../formats/gif/compress.js';
import { planCodesTask } from '../core/animation/plan-codes.js';
import { blankTask } from '../core/label/blank.js';
import { costTask } from '../core/label/costs/cost-transform.js';
import { distanceTask } from '../core/label/distance-transform.js';
import { branchTask } from '../core/label/search/site-tree.js';
import { ALGORITHMS } from '../core/label/table.js';
import { lossyTask } from '../core/lossy/map-lossy.js';
import { textureTask } from '../core/palette/texture.js';
import { presentColoursTask } from '../core/reduce/present-colours.js';
import { remapTask } from '../core/reduce/remap.js';
import { scoreAcrossTask } from '../core/score/across.js';
import { scoreDownTask } from '../core/score/down.js';
import { areaTask } from '../core/resample/area.js';
import { delaunayTask } from '../core/resample/delaunay/interpolate.js';
import { neighboursTask } from '../core/resample/neighbours.js';
import { naturalTask } from '../core/resample/natural.js';
import { referenceTask, sampleTask } from '../core/trace/trace.js';
import type { Task } from '../core/runtime/task.js';

export const TASKS: readonly Task<unknown>[] = [
  ...ALGORITHMS.flatMap(({ tasks }) => tasks),
  branchTask,
  blankTask,
  distanceTask,
  costTask,
  textureTask,
  presentColoursTask,
  remapTask,
  mixTask,
  lossyTask,
  scoreAcrossTask,
  scoreDownTask,
  parseTask,
  writeBlocksTask,
  planCodesTask,
  listCodesTask,
  areaTask,
  delaunayTask,
  neighboursTask,
  naturalTask,
  sampleTask,
  referenceTask,
];
