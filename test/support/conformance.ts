import { expect } from 'vitest';
import { wholeSpacing } from '../../src/core/label/grid.js';
import { labelGrid } from '../../src/core/label/label.js';
import { resolveLabelOptions } from '../../src/core/label/options.js';
import { algorithmNamed } from '../../src/core/label/table.js';
import { label } from '../../src/library/index.js';
import { plainPool } from './plain-pool.js';

const firstDifference = (a, b) => a.findIndex((value, at) => value !== b[at]);

/**
 * Holds algorithms to brute force, and to themselves on the plain path and on another number of threads. Brute force
 * may be given a `sample` of the cells. Returns the names of the algorithms that ran.
 */
export async function expectConformance(request, algorithms, sample = request.within) {
  const { grid, metric, order, maxDistance } = resolveLabelOptions(request);
  const expected = await label({ ...request, within: sample, algorithm: 'brute-force' });
  const isJudged = (at) => sample === request.within || sample[Math.floor(at / order)];
  const ran = [];
  for (const algorithm of algorithms) {
    const result = await label({ ...request, algorithm });
    const plain = await labelGrid(plainPool, {
      ...request,
      algorithm,
      threads: request.threads === 1 ? 2 : 1,
    });
    const about = `${algorithm}, as ${result.algorithm}`;
    expect(firstDifference(result.labels, plain.labels), about).toBe(-1);
    expect(plain.algorithm).toBe(result.algorithm);

    // These go by a mask's cells, where brute force goes by their rounded positions.
    const byCells =
      request.mask && !wholeSpacing(grid) && ['separable', 'chamfer-scan'].includes(result.algorithm);
    const ownTies = byCells || algorithmNamed(result.algorithm).ownTies?.includes(metric.family);
    const isNear = (a, b) => a === b || (byCells && Math.abs(a - b) <= 1e-12 * Math.min(a, b));
    const isWrong = (distance, at) =>
      isJudged(at) &&
      (!isNear(Math.min(distance, maxDistance), Math.min(expected.distances[at], maxDistance)) ||
        (!ownTies && result.labels[at] !== expected.labels[at]));
    expect(result.distances.findIndex(isWrong), about).toBe(-1);
    ran.push(result.algorithm);
  }
  return ran;
}
