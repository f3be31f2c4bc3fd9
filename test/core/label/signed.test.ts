import { expect, test } from 'vitest';
import { labelGrid } from '../../../src/core/label/label.js';
import { seededRandom } from '../../../src/core/random.js';
import { distanceTransform, label } from '../../../src/library/index.js';
import { signedByDefinition } from '../../support/oracle.js';
import { plainPool } from '../../support/plain-pool.js';

test('touching objects each have their own depth', async () => {
  const { distances } = await label({ size: [8], mask: [0, 7, 7, 7, 9, 9, 9, 0], signed: true });
  expect([...distances]).toEqual([1, -1, -2, -1, -1, -2, -1, 1]);
});

test('signed labels and distances are those of the definition, with and without SIMD', async () => {
  const random = seededRandom(11);
  const oneOf = (choices) => choices[Math.floor(random() * choices.length)];
  for (let run = 0; run < 150; run++) {
    const size = oneOf([[23], [1, 9], [17, 9], [5, 21], [2, 2], [6, 5, 7], [9, 1, 6], [3, 4, 3, 4]]);
    const [values, change] = [
      oneOf([
        [0, 1],
        [0, 3, 300, -2],
        [0, 0.5, 0.25, 2 ** 40],
      ]),
      oneOf([0.02, 0.1, 0.6]),
    ];
    let value = 0;
    const request = {
      size,
      mask: Array.from(
        { length: size.reduce((a, b) => a * b) },
        () => (value = random() < change ? oneOf(values) : value),
      ),
      metric: oneOf(['l2', 'l2', 'l1', 'linf']),
      origin: size.map(() => 0),
      spacing: size.map(() => oneOf([1, 1, 2, 0.5])),
      periodic: [...size.keys()].filter(() => random() < 0.25),
      signed: true,
    };
    const expected = signedByDefinition(request);
    const { labels, distances } = await label(request);
    expect([...distances]).toEqual(expected.map(({ distance }) => distance));
    if (request.metric !== 'linf') expect([...labels]).toEqual(expected.map(({ label }) => label));
    expect((await labelGrid(plainPool, request)).labels).toEqual(labels);
    expect(await distanceTransform({ ...request, float32: true })).toEqual(Float32Array.from(distances));
  }
});

test('a mask that one object fills has no answer, and says why', async () => {
  const { distances, warnings } = await label({ size: [2, 2], mask: [4, 4, 4, 4], signed: true });
  expect(new Set(distances)).toEqual(new Set([Infinity]));
  expect(warnings.join()).toMatch(/one object fills the mask/);
});

test.each([
  [{ metric: 'lp:3' }, /signed distances must be l2, l1 or linf/],
  [{ order: 2 }, /signed excludes order/],
  [{ algorithm: 'kd-tree' }, /kd-tree cannot take signed distances; use auto, separable$/],
  [{ mask: undefined, sites: [0] }, /signed needs a mask/],
])('signed with %o is refused', (options, message) =>
  expect(label({ size: [2], mask: [0, 1], signed: true, ...options })).rejects.toThrow(message),
);
