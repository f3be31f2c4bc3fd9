import { describe, expect, test } from 'vitest';
import { MAPPING_ALGORITHMS } from '../../../src/core/reduce/algorithms.js';
import { reduceImage } from '../../../src/core/reduce/reduce.js';
import { reduce } from '../../../src/library/index.js';
import { paint, photo, randomPalette, rgba, softIcon } from '../../support/pictures.js';
import { plainPool } from '../../support/plain-pool.js';

const COSTS = {
  l2: (r, g, b) => r * r + g * g + b * b,
  l1: (r, g, b) => Math.abs(r) + Math.abs(g) + Math.abs(b),
  linf: (r, g, b) => Math.max(Math.abs(r), Math.abs(g), Math.abs(b)),
};

function nearestEntries({ data }, palette, cost, snap = (level) => level) {
  return Uint8Array.from({ length: data.length / 4 }, (_, pixel) => {
    const [r, g, b] = [...data.subarray(4 * pixel, 4 * pixel + 3)].map(snap);
    let best = 0;
    const costOf = (entry) =>
      cost(r - palette[4 * entry], g - palette[4 * entry + 1], b - palette[4 * entry + 2]);
    for (let entry = 1; entry < palette.length / 4; entry++) if (costOf(entry) < costOf(best)) best = entry;
    return best;
  });
}

describe.each(MAPPING_ALGORITHMS)('%s', (algorithm) => {
  // Coarse levels make for many ties and some repeated entries.
  const palette = randomPalette(100, 3).map((level, at) => (at % 4 === 3 ? 255 : level & 0xe0));
  const image = photo(90, 70);
  const plainly = { palette, space: 'srgb', dither: 'none', algorithm };

  test.each(Object.keys(COSTS))(
    'gives each pixel its nearest entry under %s, the first of equals',
    async (metric) => {
      expect((await reduce(image, { ...plainly, metric })).indices).toEqual(
        nearestEntries(image, palette, COSTS[metric]),
      );
    },
  );

  test("with five cube bits, gives each pixel the entry of its bucket's centre, and says so", async () => {
    const { indices, warnings } = await reduce(image, { ...plainly, cubeBits: 5 });
    expect(indices).toEqual(nearestEntries(image, palette, COSTS.l2, (level) => (level & ~7) + 3.5));
    expect(warnings.join()).toMatch(/32³.*approximate/);
  });

  test.each([
    { colors: 40 },
    { colors: 40, dither: 'none' },
    { colors: 9, metric: 'l1', space: 'srgb' },
    { colors: 9, metric: 'linf', cubeBits: 6 },
    { colors: 9, metric: 'lp:3' },
  ])('agrees with brute force on a picture with alpha, given %o', async (options) => {
    const icon = softIcon(48);
    expect(await reduce(icon, { ...options, algorithm })).toEqual(
      await reduce(icon, { ...options, algorithm: 'brute-force' }),
    );
  });
});

test.each([
  {},
  { colors: 5, strength: 1 },
  { space: 'srgb', metric: 'linf' },
  { palette: rgba([0, 0, 0], [255, 0, 0, 128]) },
])('the result is the same with or without SIMD and at any thread count, given %o', async (options) => {
  for (const image of [photo(130, 333), softIcon(200)]) {
    const expected = await reduceImage(plainPool, image, { ...options, threads: 1 });
    for (const threads of [1, 2, 5]) expect(await reduce(image, { ...options, threads })).toEqual(expected);
  }
});

test('the fast engine stays right when noise overflows its cache of boxes', async () => {
  const noise = randomPalette(500 * 500, 9).map((level, at, all) =>
    at % 4 === 3 ? all[at - 1] ^ all[at - 3] : level,
  );
  const image = { width: 500, height: 500, data: noise };
  const options = { palette: noise.slice(0, 1020), space: 'srgb', dither: 'none', metric: 'l1' };
  const [fast, plain] = [
    await reduce(image, options),
    await reduce(image, { ...options, algorithm: 'kd-tree' }),
  ];
  expect(Buffer.compare(fast.indices, plain.indices)).toBe(0);
});

test.each([
  [1, 1],
  [1, 300],
  [300, 1],
  [3, 5],
])('a picture of %i×%i pixels is reduced', async (width, height) => {
  const image = paint(width, height, (x, y) => [x * 7, y * 5, (x + y) % 256]);
  expect(await reduce(image, { colors: 4 })).toEqual(await reduceImage(plainPool, image, { colors: 4 }));
});
