// A user's program, written for release 0.1.0 from its docs/library.md. It must go on running as it is.
import assert from 'node:assert/strict';
import { distanceTransform, encodePng, label, reduce, resample, VoronetteError } from 'voronette';

const same = (array, expected) => assert.deepEqual([...array], expected);
const every = { threads: 2, signal: new AbortController().signal, onProgress() {} };

const sites = Float64Array.of(0, 0, 4, 0);
const near = await label({ size: [5, 1], sites }, every);
assert.ok(near.labels instanceof Int32Array && near.distances instanceof Float64Array);
same(near.labels, [0, 0, 0, 1, 1]);
same(near.distances, [0, 1, 2, 1, 0]);
assert.deepEqual([typeof near.algorithm, near.exact, near.warnings], ['string', true, []]);

for (const [options, labels] of [
  [{ order: 2, maxDistance: 3 }, [0, -1, 0, 1, 0, 1, 1, 0, 1, -1]],
  [{ furthest: true, order: 1 }, [1, 1, 0, 0, 0]],
  [{ within: [1, 0, 1, 0, 1] }, [0, -1, 0, -1, 1]],
  [{ spacing: [2, 1], origin: -2, periodic: [true, false] }, [0, 0, 0, 1, 1]],
  [
    {
      metric: {
        chamfer: [
          [1, 0, 3],
          [1, 1, 4],
        ],
      },
      periodic: [1],
    },
    [0, 0, 0, 1, 1],
  ],
  [{ algorithm: 'hilbert', limit: 4, metric: 'lp:3' }, [0, 0, 0, 1, 1]],
])
  same((await label({ size: [5, 1], sites, ...options })).labels, labels);

const EXACT =
  'auto brute-force hilbert raster locally-sorted kd-tree separable envelope-deg3 envelope-ulogu envelope-random box-prune';
const FLOODS = 'jfa jfa+1 jfa+2 1+jfa jfa-half 1+jfa-half+2';
for (const algorithm of `${EXACT} ${FLOODS}`.split(' ')) {
  const { labels, exact } = await label({ size: [4, 1], mask: [1, 0, 0, 1], algorithm });
  assert.deepEqual([...labels, exact], [0, 0, 3, 3, !algorithm.includes('jfa')]);
}
for (const [metric, distance] of Object.entries({
  l2: Math.SQRT2,
  l1: 2,
  linf: 1,
  'chamfer:3-4': 4 / 3,
  'chamfer:5-7-11': 7 / 5,
  'sequence:1,2': 2,
}))
  assert.equal((await label({ size: [2, 2], mask: [1, 0, 0, 0], metric })).distances[3], distance);

const mask = Uint8Array.of(0, 1, 1, 1, 0);
assert.deepEqual(await distanceTransform({ size: [5], mask, periodic: 'x' }), Float64Array.of(1, 0, 0, 0, 1));
assert.deepEqual(
  await distanceTransform({ size: [5], mask, invert: true, spacing: 0.5, float32: true }),
  Float32Array.of(0, 0.5, 1, 0.5, 0),
);

const image = {
  width: 3,
  height: 1,
  data: Uint8ClampedArray.of(9, 0, 0, 255, 250, 255, 255, 255, 0, 0, 9, 255),
};
const palette = Uint8Array.of(255, 255, 255, 255, 0, 0, 0, 255);
const mapped = await reduce(image, {
  palette,
  dither: 'none',
  metric: 'l1',
  algorithm: 'kd-tree',
  cubeBits: 6,
  ...every,
});
assert.deepEqual(
  [mapped.width, mapped.height, mapped.psnr > 30, mapped.warnings instanceof Array],
  [3, 1, true, true],
);
assert.deepEqual([mapped.palette, mapped.indices], [palette, Uint8Array.of(1, 0, 1)]);
same(mapped.counts, [1, 2]);
assert.equal((await reduce(image)).psnr, Infinity);
for (const dither of ['floyd', 'none', 'ordered', 'blue-noise', 'hilbert']) {
  const built = await reduce(image, {
    colors: 2,
    keep: palette.subarray(0, 4),
    dither,
    strength: 0.5,
    effort: 10,
    space: 'srgb',
  });
  assert.ok(built.palette.length === 8 && new Int32Array(built.palette.slice().buffer).includes(-1));
}
const png = await encodePng(mapped, { effort: 1 });
assert.deepEqual([String.fromCharCode(...png.subarray(1, 4)), png[24], png[25]], ['PNG', 1, 3]);

const samples = { coords: [0.5, 0.5, 2.5, 0.5], values: [10, 20], size: [3, 1], bounds: [0, 3, 0, 1] };
const field = await resample(samples, { method: 'idw', neighbors: 2, power: 1, yAxis: 'up', ...every });
assert.deepEqual(
  [field.values, field.channels, field.size, field.bounds, field.yAxis, field.warnings],
  [Float64Array.of(10, 15, 20), 1, [3, 1], [0, 3, 0, 1], 'up', []],
);
same((await resample({ ...samples, metric: 'l1', algorithm: 'raster', maxDistance: 0.5 })).values, [
  10,
  NaN,
  20,
]);
same((await resample({ ...samples, values: undefined, method: 'density' })).values, [1, 0, 1]);
for (const method of ['nearest', 'area', 'natural'])
  assert.equal(
    Math.round((await resample({ ...samples, values: [7, 7], method, rescale: true })).values[1]),
    7,
  );

await assert.rejects(
  reduce(image, { colors: 1 }),
  (error) => error instanceof VoronetteError && error.name === 'OptionError',
);
await assert.rejects(label({ size: [5, 1], sites, signal: AbortSignal.abort() }), { name: 'AbortError' });
console.log('ran to its end');
