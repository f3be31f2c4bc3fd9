import { expect, test } from 'vitest';
import { measure } from '../../../src/core/bench/measure.js';
import { randomSites } from '../../../src/core/bench/problems.js';
import { createTraversal, tracerBytes } from '../../../src/core/label/search/traversal.js';
import { pool } from '../../../src/node/pool.js';

function walk(size) {
  const traversal = createTraversal(
    'hilbert',
    { size, origin: size.map(() => 0), spacing: size.map(() => 1) },
    16,
  );
  const visits = [];
  for (let chunk = 0; chunk < traversal.chunks; chunk++)
    traversal.walk(chunk, undefined, (cell, point) => visits.push({ cell, point: [...point] }));
  return visits;
}

test.each(
  [[32], [32, 32], [8, 8, 8], [8, 8, 8, 8], [4, 4, 4, 4, 4], [4, 4, 4, 4, 4, 4]].map((size) => [size]),
)('the Hilbert curve of %j moves one step at a time, from chunk to chunk too', (size) => {
  const visits = walk(size);
  const steps = visits
    .slice(1)
    .map(({ point }, at) =>
      point.reduce((sum, value, axis) => sum + Math.abs(value - visits[at].point[axis]), 0),
    );
  expect(new Set(steps)).toEqual(new Set([1]));
});

test.each([[1], [5, 3], [1, 70], [3, 1, 9], [2, 3, 4, 5]].map((size) => [size]))(
  'it visits each cell of %j once',
  (size) => {
    const cells = walk(size).map(({ cell }) => cell);
    expect(cells.toSorted((a, b) => a - b)).toEqual([...Array(size.reduce((a, b) => a * b)).keys()]);
  },
);

test.each(
  [
    [16, 16, 16],
    [32, 1, 32],
    [1, 70, 1],
    [5, 13, 9],
    [3, 50, 2],
  ].map((size) => [size]),
)('the kernels take %j in the same orders', (size) =>
  pool.run({}, async (job) => {
    const grid = { size, origin: [0, 0, 0], spacing: [1, 1, 1] };
    const kernels = job.thread.kernels();
    kernels.openScene(
      job.share(Float64Array, [...grid.origin, ...grid.spacing, 0, ...size]).byteOffset,
      0,
      0,
      0,
      0,
    );
    const scratch = job.allocate(Uint8Array, tracerBytes(64));
    for (const name of ['hilbert', 'raster']) {
      const traversal = createTraversal(name, grid, 64);
      const trace = traversal.tracer(kernels, scratch);
      for (let chunk = 0; chunk < traversal.chunks; chunk++) {
        const stops = new Int32Array(
          scratch.buffer,
          scratch.byteOffset,
          (trace(chunk) - scratch.byteOffset) / 4,
        );
        const [traced, walked] = [new Set(), []];
        for (let at = 0; at < stops.length; at += 4) traced.add(stops.subarray(at, at + 3).join());
        traversal.walk(chunk, undefined, (_, point) => walked.push(point.join()));
        expect([...traced]).toEqual(walked);
      }
    }
  }),
);

test('hilbert measures far fewer distances than raster, and fewer still on a subset', async () => {
  const request = { size: [128, 128], sites: randomSites([128, 128], 100) };
  const count = async (options) =>
    (
      await measure(pool, { ...request, ...options }, ['hilbert', 'raster', 'brute-force'], { budget: 0 })
    ).map((row) => row.evaluations);
  const [hilbert, raster, bruteForce] = await count({});
  expect(bruteForce).toBe(100);
  expect(hilbert).toBeLessThan(raster / 2);
  const [inSubset] = await count({ within: new Uint8Array(128 * 128).fill(1, 0, 128 * 16) });
  expect(inSubset).toBeLessThan(hilbert / 4);
});
