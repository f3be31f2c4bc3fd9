import { expect, test } from 'vitest';
import { interleave, summarise, wrongLabels } from '../../src/core/bench/measure.js';
import { runCase, suitesNamed } from '../../src/core/bench/run-suite.js';
import { pool } from '../../src/node/pool.js';

test('rivals take turns, and are summed up by median and spread', async () => {
  const turns = [];
  await interleave([async () => turns.push('a'), async () => turns.push('b')], 0);
  expect(turns.join('')).toBe('ababab');
  expect(summarise([9, 1, 2, 4, 100])).toEqual({ median: 4, spread: 3.5, runs: 5 });
});

test('another of two tied sites is wrong only for an algorithm that promises the lowest', () => {
  const [result, exact] = [
    { labels: [0, 2, 1], distances: [1, 1, 3] },
    { labels: [0, 1, 2], distances: [1, 1, 2] },
  ];
  expect([...wrongLabels(result, exact, false)]).toEqual([0, 1, 1]);
  expect([...wrongLabels(result, exact, true)]).toEqual([0, 0, 1]);
});

test("a case gives a checked row for each algorithm, beside the paper's ratio", async () => {
  const [, suite] = suitesNamed(['gotsman']);
  const rows = await runCase(pool, suite, suite.cases()[0], {});
  expect(rows.map(({ algorithm, wrong }) => [algorithm, wrong])).toEqual(
    suite.algorithms.map((name) => [name, 0]),
  );
  expect(rows[1]).toMatchObject({
    algorithm: 'raster',
    x: 50,
    publishedRatio: 8.8 / 3.8,
    ratio: rows[1].median / rows[0].median,
  });
});

test('an unknown suite is refused with the list', () => {
  expect(() => suitesNamed(['knuth'])).toThrow(/one of gotsman-2d, /);
});
