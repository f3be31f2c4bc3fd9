import { expect, test } from 'vitest';
import { randomMask } from '../../../src/core/bench/problems.js';
import { transformDistances } from '../../../src/core/label/distance-transform.js';
import { Pool } from '../../../src/core/runtime/pool.js';
import { nodeHost } from '../../../src/node/pool.js';

test('a result is not written until the host has zeroed its share, however late', async () => {
  const zeroings = [];
  const zero = (bytes) => {
    zeroings.push(new Promise((done) => setTimeout(done, 100)).then(() => void bytes.fill(0)));
    return zeroings.at(-1);
  };
  // These workers take no chunk, and a mask without sites gives them no task, so all pages are left to the end.
  const pool = new Pool({ ...nodeHost, zero, startWorker: () => ({ post() {}, hold() {}, stop() {} }) });
  const size = [1024, 1024];
  const distances = await transformDistances(pool, { size, mask: randomMask(size, 0), threads: 3 });
  await Promise.all(zeroings);
  expect(zeroings).toHaveLength(2);
  expect(distances.every((distance) => distance === Infinity)).toBe(true);
});

test.runIf(nodeHost.zero)("Node's host zeroes just the bytes that it is given", async () => {
  const bytes = new Uint8Array(9000).fill(1);
  await nodeHost.zero(bytes.subarray(100, 8900));
  expect([bytes.indexOf(0), bytes.indexOf(1, 100)]).toEqual([100, 8900]);
});
