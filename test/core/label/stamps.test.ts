import { describe, expect, test } from 'vitest';
import { randomMask, randomSites } from '../../../src/core/bench/problems.js';
import { labelInJob } from '../../../src/core/label/label.js';
import { resolveLabelOptions } from '../../../src/core/label/options.js';
import { label } from '../../../src/library/index.js';
import { pool } from '../../../src/node/pool.js';

/** Pruning asks the tree about every tile, and is charged for it. Stamping is not. */
const isStamped = (request) =>
  pool.run({ threads: 1 }, async (job) => {
    const tally = job.allocate(Float64Array, 1).fill(0);
    await labelInJob(job, request, resolveLabelOptions(request), { resultBytes: 0, until: 1, tally });
    return tally[0] === 0;
  });

describe.each([[[301, 263]], [[47, 43, 39]]])('dense sites on %j', (size) => {
  const sites = randomSites(size, 9000);
  const uneven = [0.7, 0.3, 2.5].slice(-size.length);
  const problems = {
    anywhere: { sites },
    'full of ties and copies': { sites: sites.map((at) => Math.round(at / 1.5) * 1.5) },
    'around a hole': {
      sites: sites.map((at, i) => (i % size.length === 0 && at > 20 && at < 27 ? at - 7 : at)),
    },
    'in a mask': { mask: randomMask(size, 9000), spacing: 0.1 },
    'at uneven spacing': { spacing: uneven, sites: sites.map((at, i) => at * uneven[i % size.length]) },
    'far from the origin': { origin: 1e9, spacing: 1e-3, sites: sites.map((at) => 1e9 + 1e-3 * at) },
    'with periods': { sites, periodic: true },
  };

  test.each(Object.keys(problems))("%s are stamped with the tree's labels", async (name) => {
    const request = { size, ...problems[name], algorithm: 'box-prune' };
    const { labels } = await label({ ...request, algorithm: 'kd-tree' });
    expect((await label(request)).labels.findIndex((value, at) => value !== labels[at])).toBe(-1);
    expect(await isStamped(request)).toBe(true);
  });

  test.each(['l1', 'linf'])("are stamped with the tree's labels under %s", async (metric) => {
    for (const problem of Object.values(problems)) {
      const request = { size, ...problem, metric, algorithm: 'box-prune' };
      const { labels } = await label({ ...request, algorithm: 'kd-tree' });
      expect((await label(request)).labels.findIndex((value, at) => value !== labels[at])).toBe(-1);
    }
    expect(await isStamped({ size, sites, metric })).toBe(true);
  });

  test('are not stamped when they crowd in a corner', async () => {
    expect(await isStamped({ size, sites: sites.map((at) => at / 3), algorithm: 'box-prune' })).toBe(false);
  });
});
