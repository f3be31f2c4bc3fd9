import { describe, expect, test } from 'vitest';
import { toLinear } from '../../../src/core/colour/srgb.js';
import { shareOf, SIDE, triangulate } from '../../../src/core/dither/mix/tetrahedra.js';
import { expandImage } from '../../../src/core/image.js';
import { builtInPalette as named, PALETTE_NAMES } from '../../../src/core/palette/built-in.js';
import { builtInInks } from '../../../src/core/palette/inks.js';
import { seededRandom } from '../../../src/core/random.js';
import { reduceImage } from '../../../src/core/reduce/reduce.js';
import { reduce } from '../../../src/library/index.js';
import { fromAfar, paint, photo, pixelAt, randomPalette, rgba, softIcon } from '../../support/pictures.js';
import { plainPool } from '../../support/plain-pool.js';

const flat = (colour) => paint(128, 128, () => colour);
const ramp = paint(256, 64, (x) => [x, x, x]);
const tintOf = ([r, g, b]) => Math.max(r, g, b) - Math.min(r, g, b);
const used = ({ counts, palette }) =>
  [...counts.keys()]
    .filter((entry) => counts[entry] > 0)
    .map((entry) => [...palette.subarray(4 * entry, 4 * entry + 3)]);
const miss = (got, wanted) => Math.max(...wanted.map((level, channel) => Math.abs(level - got[channel])));

/** Rings with smoothed edges, as letters have. */
const letters = (ink, paper) =>
  paint(120, 96, (x, y) => {
    const cover = Math.min(1, Math.max(0, 1.6 - Math.abs(Math.hypot((x % 24) - 11.3, (y % 24) - 11.6) - 6)));
    return [0, 1, 2].map(() => paper + cover * (ink - paper));
  });

describe.each(['floyd', 'ordered', 'blue-noise', 'hilbert'])('%s', (dither) => {
  test.each([40, 128, 200])('gives a grey of %i its own share of light, or of levels', async (level) => {
    const white = async (mix) =>
      (await reduce(flat([level, level, level]), { palette: named('bw'), dither, mix })).counts[1] / 128 ** 2;
    expect(await white(undefined)).toBeCloseTo(toLinear(level / 255), 2);
    expect(await white('levels')).toBeCloseTo(level / 255, 2);
  });

  test('makes leaves, skin and sky their own colours from afar', async () => {
    for (const name of ['pico-8', 'cga', 'e-paper-7', 'ega', 'web-safe']) {
      for (const colour of [
        [74, 122, 40],
        [200, 150, 125],
        [110, 150, 200],
      ]) {
        const shown = expandImage(await reduce(flat(colour), { palette: named(name), dither }));
        expect(miss(fromAfar(shown), colour), `${colour} on ${name}`).toBeLessThan(5);
      }
    }
  });

  test('keeps greys neutral, even with a little noise and beside a colour', async () => {
    const random = seededRandom(1);
    const image = paint(256, 96, (x, y) => (y < 32 ? [230, 90, 30] : [0, 1, 2].map(() => x + 3 * random())));
    for (const name of ['e-paper-3', 'e-paper-4', 'e-paper-7', 'cga', 'cga-4']) {
      const shown = expandImage(await reduce(image, { palette: named(name), dither }));
      let tint = 0;
      for (let at = 32 * 256; at < 96 * 256; at++) tint += tintOf(pixelAt(shown, at % 256, at >> 8));
      expect(tint, name).toBe(0);
    }
    for (const name of ['ega', 'web-safe'])
      expect(used(await reduce(ramp, { palette: named(name), dither })).filter(tintOf), name).toEqual([]);
  });

  test('takes the two nearest greys, and no louder ones', async () => {
    expect(used(await reduce(flat([128, 128, 128]), { palette: named('cga'), dither }))).toEqual([
      [170, 170, 170],
      [85, 85, 85],
    ]);
  });

  test('leaves every pixel that has a colour of the palette', async () => {
    const source = photo(64, 64);
    for (const name of PALETTE_NAMES) {
      const palette = named(name);
      const entryAt = (at) => (7 * at) % (palette.length / 4);
      const image = paint(64, 64, (x, y) =>
        x % 3 ? pixelAt(source, x, y) : palette.subarray(4 * entryAt(64 * y + x)).slice(0, 3),
      );
      const { indices } = await reduce(image, { palette, dither });
      expect(indices.filter((entry, at) => (at % 64) % 3 === 0 && entry !== entryAt(at)).length, name).toBe(
        0,
      );
    }
  });

  test('keeps the outlines of text, dark on light and light on dark', async () => {
    for (const image of [letters(0, 255), letters(255, 0), letters(30, 250)]) {
      const { indices } = await reduce(image, { palette: named('e-paper-3'), dither });
      const frayed = indices.filter((entry, at) => entry !== Number(image.data[4 * at] > 127)).length;
      expect(indices.includes(2)).toBe(false);
      expect(frayed).toBeLessThan(indices.length / 100);
    }
  });

  test('mixes a translucent colour from opaque entries and the clear one', async () => {
    const { counts } = await reduce(flat([188, 188, 188, 128]), {
      palette: rgba([0, 0, 0], [255, 255, 255], [0, 0, 0, 0]),
      dither,
    });
    [0.25, 0.25, 0.5].forEach((share, entry) => expect(counts[entry] / 128 ** 2).toBeCloseTo(share, 1));
  });

  test('is the same without SIMD and on one thread', async () => {
    const palette = named('e-paper-6');
    for (const [image, options] of [
      [photo(24, 270), { palette: named('pico-8'), strength: 0.7 }],
      [softIcon(40), { palette, inks: builtInInks('spectra-6', palette), fitTones: true }],
    ]) {
      expect(await reduce(image, { ...options, dither, threads: 3 })).toEqual(
        await reduceImage(plainPool, image, { ...options, dither, threads: 1 }),
      );
    }
  });
});

test('a colour beyond the palette keeps its hue, and leaves its neighbour alone', async () => {
  const palette = rgba(
    [0, 0, 0],
    [255, 255, 255],
    [170, 60, 60],
    [60, 150, 70],
    [70, 80, 170],
    [190, 180, 70],
  );
  const shown = expandImage(
    await reduce(
      paint(128, 128, (_, y) => (y < 64 ? [255, 128, 0] : [90, 110, 140])),
      { palette },
    ),
  );
  const [red, green, blue] = fromAfar(shown, 0, 64);
  expect((60 * (green - blue)) / (red - blue)).toBeCloseTo(30, -1.3);
  expect(red - blue).toBeGreaterThan(55);
  expect(miss(fromAfar(shown, 64, 68), [90, 110, 140])).toBeLessThan(8);
});

test('undithered, no grey turns to a colour, while a colour still does', async () => {
  const image = paint(256, 8, (x, y) => (y < 4 ? [x, x, x] : [x + 2, x, x - 2]));
  for (const name of ['e-paper-3', 'e-paper-4', 'e-paper-7', 'cga-4'])
    expect(used(await reduce(image, { palette: named(name), dither: 'none' })).filter(tintOf), name).toEqual(
      [],
    );
  expect(used(await reduce(flat([200, 60, 50]), { palette: named('e-paper-3'), dither: 'none' }))).toEqual([
    [255, 0, 0],
  ]);
});

test('less strength leaves fewer of the rarer dots', async () => {
  const blacks = [];
  for (const strength of [1, 0.9, 0.7, 0.3])
    blacks.push((await reduce(flat([200, 200, 200]), { palette: named('bw'), strength })).counts[0]);
  expect(blacks).toEqual([...new Set(blacks)].sort((a, b) => b - a));
  expect(blacks[3]).toBe(0);
});

test('any palette gives back a mix of its own entries', async () => {
  const random = seededRandom(4);
  for (const [seed, count] of [1, 2, 3, 4, 5, 9, 40, 256].entries()) {
    const palette = randomPalette(count, seed).map((level, at) =>
      seed % 2 && at % 4 < 3 ? level & 0xc0 : level,
    );
    const entries = [0, 1, 2, 3, 4, 5].map(() => 4 * Math.floor(count * random()));
    const colour = fromAfar(paint(6, 1, (x) => palette.subarray(entries[x], entries[x] + 3))).map(Math.round);
    for (const dither of ['floyd', 'blue-noise'])
      expect(
        miss(fromAfar(expandImage(await reduce(flat(colour), { palette, dither }))), colour),
        `${count}`,
      ).toBeLessThan(7);
  }
});

test('tetrahedra fill space once, whether the points lie on a grid, in a plane or in a line', () => {
  const random = seededRandom(2);
  for (const dimensions of [1, 2, 3]) {
    const drawn = Array.from({ length: 60 }, () =>
      [0, 1, 2].map((axis) => (axis < dimensions ? (SIDE / 4) * Math.floor(5 * random()) : 0)),
    );
    const points = [...new Map(drawn.map((point) => [point.join(), point])).values()];
    const cells = triangulate(
      points,
      points.map((point) => (Math.hypot(...point) / SIDE) ** 2 + 1e-9 * random()),
    );
    expect(new Set(cells.flatMap(({ corners }) => corners)).size).toBe(points.length + 4);
    for (let trial = 0; trial < 50; trial++) {
      const point = [0, 1, 2].map(() => SIDE * random());
      expect(
        cells.filter((cell) => [0, 1, 2, 3].every((corner) => shareOf(cell, corner, point) >= 0)).length,
      ).toBe(1);
    }
  }
});

describe('fitting tones', () => {
  const greens = async (image, options) => {
    const shown = expandImage(await reduce(image, { palette: named('game-boy'), ...options }));
    return Array.from({ length: 16 }, (_, band) => fromAfar(shown, 0, 64, 16 * band, 16 * band + 16)[1]);
  };

  test.each([ramp, paint(256, 64, (x) => [0, 1, 2].map(() => 90 + x / 3))])(
    'makes a whole, even ramp of one that clips: %#',
    async (image) => {
      const fitted = await greens(image, { fitTones: true });
      const step = (0xbc - 0x38) / 16;
      fitted.forEach((green, band) =>
        expect(Math.abs(green - 0x38 - (band + 0.5) * step)).toBeLessThan(step / 2),
      );
    },
  );

  const driver = named('e-paper-6');
  const panel = { palette: driver, inks: builtInInks('spectra-6', driver), fitTones: true };

  test.each(['floyd', 'ordered'])(
    "leaves a panel's paper clean and its own colours whole: %s",
    async (dither) => {
      const own = [
        [255, 255, 255],
        [255, 255, 0],
        [255, 0, 0],
        [0, 0, 255],
        [0, 255, 0],
      ];
      for (const count of [3, 5]) {
        const image = paint(64, 32 * count, (x, y) => (x + y === 0 ? [99, 99, 99] : own[y >> 5]));
        const { counts } = await reduce(image, { ...panel, dither });
        expect([...counts.subarray(2, count + 1)]).toEqual(Array(count - 1).fill(64 * 32));
        expect(counts[0]).toBeLessThan(2);
      }
      const page = paint(128, 128, (_, y) => (y < 96 ? [230, 230, 230] : [40, 40, 40]));
      expect((await reduce(page, { ...panel, dither })).counts[1]).toBe(128 * 96);
    },
  );

  test.each(['floyd', 'blue-noise'])(
    'leaves greys without vivid dots on tinted paper: %s',
    async (dither) => {
      const inks = rgba(
        [30, 25, 45],
        [200, 205, 185],
        [190, 170, 20],
        [130, 30, 30],
        [30, 50, 120],
        [40, 90, 50],
      );
      for (const options of [panel, { ...panel, inks }]) {
        const { counts } = await reduce(ramp, { ...options, dither });
        expect([...counts.subarray(2)]).toEqual([0, 0, 0, 0]);
      }
    },
  );

  test('is not done unasked, nor to a picture of one tone', async () => {
    expect(new Set((await greens(ramp, {})).slice(0, 3)).size).toBe(1);
    const { counts } = await reduce(flat([128, 128, 128]), { palette: named('bw'), fitTones: true });
    expect(counts[1] / 128 ** 2).toBeCloseTo(0.216, 2);
  });
});

describe('inks', () => {
  const palette = named('e-paper-3');
  const inks = rgba([40, 36, 50], [190, 195, 180], [130, 30, 30]);

  test('are what is mixed, while the entries stay those of the driver', async () => {
    const result = await reduce(flat([140, 105, 100]), { palette, inks });
    expect([result.palette, result.inks]).toEqual([palette, inks]);
    expect(miss(fromAfar(expandImage({ ...result, palette: inks })), [140, 105, 100])).toBeLessThan(4);
  });

  test('leave greys without red although they are tinted, and a flat red whole', async () => {
    const { indices } = await reduce(
      paint(256, 64, (x, y) => (y < 32 ? [x, x, x] : [255, 0, 0])),
      { palette, inks },
    );
    expect(new Set(indices.subarray(0, 256 * 32))).toEqual(new Set([0, 1]));
    expect(new Set(indices.subarray(256 * 32))).toEqual(new Set([2]));
  });

  test('must be one for each entry of a given palette', async () => {
    await expect(reduce(ramp, { palette: named('bw'), inks })).rejects.toThrow(/3 inks for the palette's 2/);
    await expect(reduce(ramp, { inks })).rejects.toThrow(/give palette too/);
    expect(() => builtInInks('spectra-6', named('e-paper-7'))).toThrow(/none for the palette's #ff8000/);
  });
});

test.each([
  [[5, 6, 5], 64],
  [4, 16],
  [[3, 3, 2], 32],
  [1, 256],
])('channel bits %j give distinct colours that the hardware shows', async (channelBits, colors) => {
  const source = photo();
  const result = await reduce(source, { channelBits, colors });
  const entries = used(result);
  for (const colour of entries) {
    colour.forEach((level, channel) => {
      const high = level
        .toString(2)
        .padStart(8, '0')
        .slice(0, channelBits[channel] ?? channelBits);
      expect(level).toBe(parseInt(high.repeat(8).slice(0, 8), 2));
    });
  }
  expect(new Set(entries.map(String)).size).toBe(result.counts.length);
  expect(entries.length).toBeGreaterThanOrEqual(Math.min(8, colors));
  expect(miss(fromAfar(expandImage(result)), fromAfar(source))).toBeLessThan(3);
});

test.each([photo(), paint(40, 40, (x) => [x, 0, 0])])(
  'a hidden colour that is kept is the clear entry: %#',
  async (source) => {
    const image = paint(40, 40, (x, y) => (y < 10 ? [x, 9, 9, 0] : pixelAt(source, x, y)));
    expect(pixelAt(expandImage(await reduce(image, { keep: rgba([255, 0, 255, 0]) })), 0, 0)).toEqual([
      255, 0, 255, 0,
    ]);
  },
);
