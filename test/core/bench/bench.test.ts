import { expect, test } from 'vitest';
import { countErrors, interleave, measure, summarise, wrongLabels } from '../../../src/core/bench/measure.js';
import { outlineMask } from '../../../src/core/bench/outlines.js';
import { randomMask } from '../../../src/core/bench/problems.js';
import { runCase, suitesNamed } from '../../../src/core/bench/run-suite.js';
import { pool } from '../../../src/node/pool.js';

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

test('wrong cells are the mean over the seeds of a case', async () => {
  const draw = (seed) => ({ size: [64, 64], mask: randomMask([64, 64], 300, seed) });
  const suite = { name: 'errors', algorithms: ['jfa-half'] };
  const [row] = await runCase(pool, suite, { request: () => draw(1), redraws: () => [draw(2)] }, {});
  const [[first], [second]] = await Promise.all(
    [1, 2].map((seed) => countErrors(pool, draw(seed), ['jfa-half'], {})),
  );
  expect(first).not.toBe(second);
  expect(row.wrong).toBe((first + second) / 2);
  for (const { cases } of suitesNamed(['jfa-errors', 'jfa-3d'])) {
    const draws = [cases()[0].request(), ...cases()[0].redraws()];
    expect(new Set(draws.map(({ mask }) => mask.indexOf(1))).size).toBe(10);
  }
});

test("Coeurjolly's race is on one thread, whatever the caller allows", async () => {
  const { threads } = suitesNamed(['coeurjolly'])[0].cases()[0].request();
  const allowed = new Set();
  const spy = { run: (options, work) => (allowed.add(options.threads), pool.run(options, work)) };
  await measure(spy, { size: [8, 8], sites: [1, 2], threads }, ['separable'], { threads: 2, budget: 0 });
  expect([...allowed]).toEqual([1]);
});

test.each([0, 8])('an outline with %i limbs is a thin closed curve', (limbs) => {
  const side = 174;
  const mask = outlineMask(side, limbs);
  const sites = mask.reduce((count, cell) => count + cell);
  for (const stack = [0]; stack.length > 0;) {
    const cell = stack.pop();
    if (mask[cell] !== 0) continue;
    mask[cell] = 2;
    stack.push(cell - 1, cell + 1, cell - side, cell + side);
  }
  expect(sites).toBeLessThan(10 * side);
  expect(mask.filter((cell) => cell === 0).length).toBeGreaterThan(0.15 * side * side);
});

test("a suite's own name does not bring those that begin with it", () => {
  expect(suitesNamed(['millman', 'gotsman']).map(({ name }) => name)).toEqual([
    'millman',
    'gotsman-2d',
    'gotsman-3d',
  ]);
});

test('an unknown suite is refused with the list', () => {
  expect(() => suitesNamed(['knuth'])).toThrow(/one of gotsman-2d, /);
});
