/** Every task that a worker can be given, to be found by name. */
import { deflateTask } from '../compress/deflate.js';
import { blankTask } from '../label/blank.js';
import { distanceTask } from '../label/distance-transform.js';
import { branchTask } from '../label/search/site-tree.js';
import { ALGORITHMS } from '../label/table.js';
import { textureTask } from '../palette/texture.js';
import { presentColoursTask } from '../reduce/present-colours.js';
import { remapTask } from '../reduce/remap.js';
import { areaTask } from '../resample/area.js';
import { idwTask } from '../resample/idw.js';
import { naturalTask } from '../resample/natural.js';
import { referenceTask, sampleTask } from '../trace/trace.js';
import type { Task } from './task.js';

export const TASKS: readonly Task<unknown>[] = [
  ...ALGORITHMS.flatMap(({ tasks }) => tasks),
  branchTask,
  blankTask,
  distanceTask,
  textureTask,
  presentColoursTask,
  remapTask,
  deflateTask,
  areaTask,
  idwTask,
  naturalTask,
  sampleTask,
  referenceTask,
];
