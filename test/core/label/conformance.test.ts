import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EVERYTHING } from '../../../src/core/label/algorithm.js';
import { labelGrid } from '../../../src/core/label/label.js';
import { ALGORITHMS } from '../../../src/core/label/table.js';
import { label } from '../../../src/library/index.js';
import { COSTS, rankSites } from '../../support/oracle.js';
import { plainPool } from '../../support/plain-pool.js';
import { randomProblem } from '../../support/problems.js';

const RUNS = Number(process.env.VORONETTE_RUNS ?? 250);
const forSeeds = (numRuns, check) =>
  fc.assert(fc.asyncProperty(fc.noBias(fc.nat()), check), { seed: 20261220, numRuns, endOnFailure: true });
const firstDifference = (a, b) => a.findIndex((value, at) => value !== b[at]);

test('brute force gives the labels of the definition', () =>
  forSeeds(RUNS, async (seed) => {
    const takes = { ...EVERYTHING, metrics: ['l2', 'l1', 'linf', 'lp'], periodic: false };
    const request = { ...randomProblem(takes, seed, 40).request, within: undefined, maxDistance: undefined };
    const expected = rankSites(request, COSTS[request.metric]).flatMap((ranked) =>
      Array.from({ length: request.order ?? 1 }, (_, rank) => ranked[rank]?.label ?? -1),
    );
    expect([...(await label({ ...request, algorithm: 'brute-force' })).labels]).toEqual(expected);
  }));

const rows = [
  ...ALGORITHMS.filter(({ exact, name }) => exact && name !== 'brute-force'),
  { name: 'auto', takes: EVERYTHING },
];

test.each(rows)(
  '$name agrees with brute force on all that it claims, with and without SIMD',
  ({ name, takes, ownTies }) =>
    forSeeds(RUNS, async (seed) => {
      // One grid in 25 is large enough to be shared between threads.
      const { request, family } = randomProblem(takes, seed, seed % 25 === 0 ? 70_000 : 900);
      const expected = await label({ ...request, algorithm: 'brute-force' });
      const result = await label({ ...request, algorithm: name });
      const plain = await labelGrid(plainPool, { ...request, algorithm: name, threads: 3 - request.threads });
      expect(firstDifference(result.labels, plain.labels)).toBe(-1);
      expect(firstDifference(result.distances, expected.distances)).toBe(-1);
      if (!ownTies?.includes(family)) expect(firstDifference(result.labels, expected.labels)).toBe(-1);
    }),
);
