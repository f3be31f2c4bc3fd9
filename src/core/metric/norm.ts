import { chamferNorm } from './chamfer/chamfer.js';
import { lpNorm } from './lp.js';
import type { Metric, Norm } from './metric.js';
import { sequenceNorm } from './sequence.js';

export function normOf(metric: Metric, dimensions: number): Norm {
  if (metric.family === 'chamfer') return chamferNorm(metric);
  if (metric.family === 'sequence') return sequenceNorm(metric, dimensions);
  return lpNorm(metric);
}
