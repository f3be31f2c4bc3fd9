import fc from 'fast-check';
import { expect, test } from 'vitest';
import { randomMask } from '../../../src/core/bench/problems.js';
import { EVERYTHING } from '../../../src/core/label/algorithm.js';
import { ALGORITHMS } from '../../../src/core/label/table.js';
import { label } from '../../../src/library/index.js';
import { expectConformance } from '../../support/conformance.js';
import { labelsByDefinition } from '../../support/oracle.js';
import { randomProblem } from '../../support/problems.js';

const RUNS = Number(process.env.VORONETTE_RUNS ?? 250);
const forSeeds = (numRuns, check) =>
  fc.assert(fc.asyncProperty(fc.noBias(fc.nat()), check), { seed: 20261220, numRuns, endOnFailure: true });

test('brute force gives the labels of the definition, with periods, subsets and a greatest distance', () =>
  forSeeds(2 * RUNS, async (seed) => {
    const { request, family } = randomProblem(
      { ...EVERYTHING, metrics: ['l2', 'l1', 'linf', 'lp'] },
      seed,
      40,
    );
    // A part of a step keeps rounding from deciding which sites are within reach.
    const limited = family !== 'lp' && request.maxDistance !== undefined;
    request.maxDistance = limited ? request.maxDistance + 0.4321 * request.spacing[0] : undefined;
    expect([...(await label({ ...request, algorithm: 'brute-force' })).labels]).toEqual(
      labelsByDefinition(request),
    );
  }));

const rows = [
  ...ALGORITHMS.filter(({ exact, name }) => exact && name !== 'brute-force'),
  { name: 'auto', takes: EVERYTHING },
];

test.each(rows)(
  '$name agrees with brute force on all that it claims, with and without SIMD',
  ({ name, takes }) =>
    forSeeds(RUNS, async (seed) => {
      if (seed % 25 > 0) return void (await expectConformance(randomProblem(takes, seed).request, [name]));
      // One grid in 25 is large enough to be shared between threads. Brute force then judges a sample of its cells.
      const { request, family } = randomProblem(takes, seed, 70_000);
      const isSlow = !['l2', 'l1', 'linf'].includes(family);
      // Outside the kernels, chunks are smaller.
      const large = isSlow ? randomProblem(takes, seed, 15_000).request : request;
      const sample = randomMask(large.size, 2000).map((isIn, cell) => isIn && (large.within?.[cell] ?? 1));
      await expectConformance(large, [name], sample);
    }),
);
