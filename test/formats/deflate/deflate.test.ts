import { deflateRawSync, inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deflate } from '../../../src/formats/deflate/deflate.js';
import { assignCodes, HUFFMAN_WORK_LENGTH } from '../../../src/formats/deflate/huffman.kernel.js';
import { seededRandom } from '../../../src/core/random.js';
import { reduce } from '../../../src/library/index.js';
import { pool } from '../../../src/node/pool.js';
import { photo } from '../../support/pictures.js';

const compress = (data, stride, effort, threads = 2, simd = true) =>
  pool.run({ threads, simd }, async (job) =>
    Buffer.concat(await deflate(job, job.share(Uint8Array, data), stride, effort)),
  );

/** Literals from a small or large alphabet, mixed with copies from near and far. */
function repetitive(length, alphabet, copying, seed) {
  const random = seededRandom(seed);
  const data = new Uint8Array(length);
  for (let at = 0; at < length;) {
    const distance = Math.ceil(Math.min(at, 40000) * random() ** 6);
    if (distance === 0 || random() >= copying) data[at++] = alphabet * random() ** 2;
    else
      for (let left = 600 * random() ** 8 + 2; left > 0 && at < length; left--, at++)
        data[at] = data[at - distance];
  }
  return data;
}

test('zlib inflates whatever it writes, and it writes the same without WebAssembly', async () => {
  const lengths = fc.oneof(
    fc.integer({ min: 1, max: 600 }),
    fc.constantFrom(32768, 32769, 131072, 131073, 262147, 300000),
  );
  const strides = fc.constantFrom(1, 7, 769, 32768, 32769);
  const cases = [
    lengths,
    fc.constantFrom(1, 2, 20, 256),
    fc.constantFrom(0, 0.1, 0.9),
    strides,
    fc.integer({ min: 1, max: 10 }),
    fc.nat(),
  ];
  await fc.assert(
    fc.asyncProperty(...cases, async (length, alphabet, copying, stride, effort, seed) => {
      const data = repetitive(length, alphabet, copying, seed);
      const packed = await compress(data, stride, effort);
      expect(inflateRawSync(packed).equals(data)).toBe(true);
      if (effort < 7) expect((await compress(data, stride, effort, 1, false)).equals(packed)).toBe(true);
    }),
    { seed: 1, numRuns: 120 },
  );
});

test("it packs a dithered picture tighter than zlib's best, to the same bytes at any thread count", async () => {
  const { indices } = await reduce(photo(640, 480));
  const packed = await compress(indices, 640, 5, 1);
  expect(packed.length).toBeLessThan(0.97 * deflateRawSync(indices, { level: 9, memLevel: 9 }).length);
  expect((await compress(indices, 640, 5, 3)).equals(packed)).toBe(true);
});

test.each([7, 15])(
  'codes for very uneven counts are cut to %i bits and still fill the code space',
  (limit) => {
    const counts = Int32Array.from({ length: 19 }, (_, symbol) => 2 ** symbol);
    const lengths = new Uint8Array(19);
    assignCodes(counts, 19, limit, lengths, new Int32Array(19), new Int32Array(HUFFMAN_WORK_LENGTH));
    expect(Math.max(...lengths)).toBe(limit);
    expect(lengths.reduce((space, length) => space + 2 ** -length, 0)).toBe(1);
  },
);
