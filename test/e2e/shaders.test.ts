import { join } from 'node:path';
import { build } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchBrowser } from '../../scripts/browser.js';
import { parseVariant } from '../../src/core/label/algorithms/jump-flood/plan.js';
import { floodScene } from '../../src/core/label/algorithms/jump-flood/sites.js';
import { labelGrid } from '../../src/core/label/label.js';
import { seededRandom } from '../../src/core/random.js';
import { floodOnCpu } from '../../src/renderer/engine/gpu/preview.js';
import { ROOT } from '../support/command.js';
import { plainPool } from '../support/plain-pool.js';

let browser, page;
beforeAll(async () => {
  const lib = { entry: join(ROOT, 'test/support/gpu-page.ts'), name: 'gpu', formats: ['iife' as const] };
  const [{ output }] = await build({ configFile: false, logLevel: 'error', build: { lib, write: false } });
  browser = await launchBrowser();
  page = await browser.newPage();
  await page.addScriptTag({ content: output[0].code });
});
afterAll(() => browser?.close());

const random = seededRandom(5);
/** In eighths of a cell, where 32-bit floats measure as exactly as the twin's 64 bits. */
const places = (count, size) =>
  Array.from(
    { length: count * size.length },
    (_, at) => Math.round(8 * ((size[at % size.length] + 6) * random() - 3)) / 8,
  );
const gridOf = (size) => ({ size, spacing: size.map(() => 1), origin: size.map(() => 0) });
const onGpu = (job) => page.evaluate((input) => window['gpu'].flood(input), job);

describe.each(['l2', 'l1', 'linf'])('under %s the shaders give the labels of their CPU twins', (metric) => {
  test.each(['jfa', 'jfa+1', 'jfa+2', '1+jfa', 'jfa-half', '1+jfa-half+2'])('%s', async (algorithm) => {
    for (const size of [
      [64, 64],
      [77, 23],
      [1, 40],
    ]) {
      const sites = places(60, size);
      const twin = await labelGrid(plainPool, { size, sites, metric, algorithm });
      expect(await onGpu({ grid: gridOf(size), metric, sites, algorithm })).toEqual([...twin.labels]);
    }
  });

  test('jfa-slices', async () => {
    const [size, algorithm] = [[21, 18, 7], 'jfa-slices'];
    const sites = places(40, size);
    const slices = [];
    for (let slice = 0; slice < size[2]; slice++)
      slices.push(...(await onGpu({ grid: gridOf(size), metric, sites, algorithm, slice })));
    expect(slices).toEqual([...(await labelGrid(plainPool, { size, sites, metric, algorithm })).labels]);
  });

  test.each(['radii', 'ends', 'bends'])('sites with %s, but for ties that rounding decides', async (part) => {
    const grid = gridOf([70, 50]);
    const sites = Array.from({ length: 24 }, () => 50 * random());
    const extents =
      part === 'radii'
        ? { radii: sites.slice(12).map(() => 6 * random()) }
        : { ends: sites.map((start) => start + 20 * random() - 10) };
    if (part === 'bends')
      extents.bends = [0, 1, 2, 3, 1, 0].map((count) =>
        Array.from({ length: count }, () => [70 * random(), 50 * random()]),
      );
    const twin = floodOnCpu(floodScene(grid, metric, sites, extents), parseVariant('1+jfa'), 0);
    const labels = await onGpu({ grid, metric, sites, extents, algorithm: '1+jfa' });
    expect(labels.filter((site, cell) => site !== twin[cell]).length).toBeLessThan(4);
  });
});
