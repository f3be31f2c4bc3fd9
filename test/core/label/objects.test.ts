import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distanceTransform, label } from '../../../src/library/index.js';

const TYPES = [Uint8Array, Int8Array, Uint16Array, Int16Array, Uint32Array, Int32Array, Float32Array, Array];
const row = (mask, options = {}) => label({ size: [mask.length], mask, ...options });

test('carry gives each cell the value of its nearest object, and leaves the distances as they were', async () => {
  for (const type of TYPES) {
    const { labels, distances } = await row(type.from([7, 7, 0, 0, 0, 0, 9, 9]), { carry: true });
    expect([...labels], type.name).toEqual([7, 7, 7, 7, 9, 9, 9, 9]);
    expect([...distances]).toEqual([0, 0, 1, 2, 2, 1, 0, 0]);
  }
});

test('a carried label is 0 where there is no answer, since -1 may be an object', async () => {
  const { labels, distances } = await row([-1, 0, 0, 0, 9], { carry: true, maxDistance: 1 });
  expect([...labels]).toEqual([-1, -1, 0, 9, 9]);
  expect(distances[2]).toBe(Infinity);
});

test('threshold, nodata and invert pick the sites that their definitions do, in every type of array', async () => {
  const options = fc.record(
    { threshold: fc.integer({ min: 0, max: 4 }), nodata: fc.subarray([0, 1, 3]), invert: fc.boolean() },
    { requiredKeys: [] },
  );
  const cells = fc.array(fc.constantFrom(0, 0, 1, 2, 3, NaN), { minLength: 1, maxLength: 12 });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...TYPES), cells, options, async (type, values, rules) => {
      const mask = type.from(values);
      const { threshold, nodata = [], invert = false } = rules;
      const isSite = (value) =>
        !Number.isNaN(value) &&
        !nodata.includes(value) &&
        (threshold === undefined ? value !== 0 : value >= threshold) !== invert;
      const distances = await distanceTransform({ size: [mask.length], mask, ...rules });
      expect(Array.from(distances, (distance) => distance === 0)).toEqual(Array.from(mask, isSite));
    }),
    { seed: 13, numRuns: 300 },
  );
});

test('a float32 mask meets a threshold or a no-data value that it holds only rounded', async () => {
  const mask = Float32Array.of(0.7, 0.6, -3.4e38);
  expect([...(await row(mask, { threshold: 0.7 })).labels]).toEqual([0, 0, 0]);
  expect([...(await row(mask, { nodata: -3.4e38 })).labels]).toEqual([0, 1, 1]);
});

test('bounds put the grid points at the centres of the cells', async () => {
  const { distances } = await label({ size: [4, 1], sites: [100, 55], bounds: [100, 108, 50, 60] });
  expect([...distances]).toEqual([1, 3, 5, 7]);
});

test('the distances measured in SIMD are those read from the labels, bit for bit', async () => {
  const axis = fc.tuple(
    fc.integer({ min: 1, max: 9 }),
    fc.constantFrom(1, 0.1, 0.7, 2.5),
    fc.constantFrom(0, -3.3, 180000.1),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(axis, { minLength: 1, maxLength: 3 }), fc.nat(40), async (axes, phase) => {
      const [size, spacing, origin] = [0, 1, 2].map((part) => axes.map((one) => one[part]));
      const mask = new Uint8Array(size.reduce((a, b) => a * b)).map((_, cell) => +(cell % 41 === phase));
      const request = { size, spacing, origin, mask, maxDistance: 6 };
      const { distances } = await label(request);
      expect(await distanceTransform(request)).toEqual(distances);
      expect(await distanceTransform({ ...request, float32: true })).toEqual(Float32Array.from(distances));
    }),
    { seed: 13, numRuns: 100 },
  );
});

test.each([
  [{ sites: [1], carry: true }, /carry needs a mask/],
  [{ sites: [1], threshold: 0 }, /threshold needs a mask/],
  [{ mask: [0, 1], threshold: Infinity }, /threshold must be a finite number/],
  [{ mask: [0, 1], nodata: ['1'] }, /nodata must be numbers/],
  [{ mask: [0, 1], carry: true, invert: true }, /only zeros to carry/],
  [{ mask: [0, 0.5], carry: true }, /holds 0\.5, which an int32 label cannot carry/],
  [{ mask: [0, 1], bounds: [0, 1], spacing: 2 }, /bounds settle the spacing/],
  [{ mask: [0, 1], bounds: [1, 0] }, /bounds must be a low and a higher number/],
])('%j is refused', async (request, message) => {
  await expect(label({ size: [2], ...request })).rejects.toThrow(message);
});

test.each([Uint16Array, Uint32Array])('in a %o, a value is a site whatever its low byte', async (type) => {
  const top = 2 ** (8 * type.BYTES_PER_ELEMENT - 1);
  const mask = new type(70_001).map((_, cell) => [0, 256, 0, 0, top, 1, 0][cell % 7]);
  for (const invert of [false, true]) {
    const distances = await distanceTransform({ size: [mask.length], mask, invert });
    expect(distances.findIndex((distance, cell) => (distance === 0) !== (mask[cell] > 0 !== invert))).toBe(
      -1,
    );
  }
});
