/**
 * Neighbourhood sequences (Rosenfeld and Pfaltz, 1966). Step k of a path may change up to `steps[k]` axes by one
 * each, and the distance is the fewest steps. In k steps the j largest gaps can shrink by Σ min(steps[i], j)
 * together, and no other limit exists; so the distance is the least k that covers those sums for every j.
 */
import type { Norm, SequenceMetric } from './metric.js';

/** The distance before it is rounded up to whole steps. It has the same nearest sites, and far fewer ties. */
export function fractionalSteps(
  { steps }: SequenceMetric,
  dimensions: number,
): (gaps: Float64Array) => number {
  const sorted = new Float64Array(dimensions);
  const perCycle = Array.from(sorted, (_, j) =>
    steps.reduce((total, step) => total + Math.min(step, j + 1), 0),
  );

  return (gaps: Float64Array): number => {
    for (let axis = 0; axis < dimensions; axis++) {
      let at = axis;
      for (; at > 0 && sorted[at - 1] < gaps[axis]; at--) sorted[at] = sorted[at - 1];
      sorted[at] = gaps[axis];
    }
    let needed = 0;
    let total = 0;
    for (let j = 0; j < dimensions; j++) {
      total += sorted[j];
      const cycles = Math.floor(total / perCycle[j]);
      let rest = total - cycles * perCycle[j];
      let step = 0;
      for (; step < steps.length - 1 && rest > Math.min(steps[step], j + 1); step++) {
        rest -= Math.min(steps[step], j + 1);
      }
      needed = Math.max(needed, cycles * steps.length + step + rest / Math.min(steps[step], j + 1));
    }
    return needed;
  };
}

export function sequenceNorm(metric: SequenceMetric, dimensions: number): Norm {
  const fractional = fractionalSteps(metric, dimensions);
  return {
    cost: (gaps: Float64Array): number => Math.ceil(fractional(gaps)),
    distance: (cost: number): number => cost,
  };
}
