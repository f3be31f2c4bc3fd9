import { describe, expect, test } from 'vitest';
import { builtInPalette } from '../../src/core/palette/built-in.js';
import { scoreImage } from '../../src/core/score/judge.js';
import { sizeCurve } from '../../src/jobs/reduce/goal/size-curve.js';
import { reducePicture } from '../../src/jobs/reduce/reduce-picture.js';
import { encodePng, reduce } from '../../src/library/index.js';
import { pool } from '../../src/node/pool.js';
import { workshop } from '../../src/node/workshop.js';
import { paint, photo, pixelAt, readPixels, rgba, softIcon } from '../support/pictures.js';
import { plainPool } from '../support/plain-pool.js';

const reduced = (image, options, host = workshop) => reducePicture(host, { ...image, warnings: [] }, options);
const scoreOfFile = async (image, { bytes }) => scoreImage(pool, image, await readPixels(bytes));
const entries = ({ palette }) => [...new Int32Array(palette.slice().buffer)];

/** Lines with soft edges on white, beside a gradient. */
const chart = () =>
  paint(150, 100, (x, y) => {
    if (x > 120) return [40 + 2 * y, 90 + (x - 120) * 3, 200 - y];
    const ink = Math.max(0, 1 - Math.abs(y - 50 - 30 * Math.sin(x / 14)) / 2);
    return [255 - 220 * ink, 255 - (100 + x) * ink, 255 - 40 * ink];
  });

describe.each([
  ['a photo', photo(160, 140), [45, 65]],
  ['an icon', softIcon(72), [40, 65]],
  ['a chart', chart(), [70, 85]],
])('%s', (_, image, qualities) => {
  test('the file scores what was asked, in fewer bytes for a lower quality', async () => {
    const sizes = [];
    for (const quality of qualities) {
      const file = await reduced(image, { quality });
      expect(file.score).toBe(await scoreOfFile(image, file));
      expect(file.score).toBeGreaterThanOrEqual(quality);
      if (image.height > 128) expect(file.score).toBeLessThan(quality + 2);
      expect(file.warnings).toEqual([]);
      expect(Math.min(...file.counts)).toBeGreaterThan(0);
      sizes.push(file.bytes.length);
    }
    expect(sizes[0]).toBeLessThan(sizes[1]);
    expect(sizes[1]).toBeLessThan(0.9 * (await reduced(image, {})).bytes.length);
  });
});

test('a quality that only the default reaches is had in no more bytes than that takes', async () => {
  const image = photo(96, 80);
  const usual = await reduced(image, {});
  const file = await reduced(image, { quality: (await scoreOfFile(image, usual)) - 0.5 });
  expect(file.warnings).toEqual([]);
  expect(file.bytes.length).toBeLessThanOrEqual(usual.bytes.length);
});

test('a quality that is out of reach gives no less than the default, and says so', async () => {
  const image = photo(96, 80);
  const [best, usual] = [await reduced(image, { quality: 99 }), await reduced(image, {})];
  expect(best.score).toBeGreaterThanOrEqual(await scoreOfFile(image, usual));
  expect(best.warnings).toEqual([expect.stringMatching(/scores \d\d\.\d at best, short of the quality 99$/)]);
});

test('a picture of few colours keeps them at 100, and gives some up below', async () => {
  const image = paint(64, 64, (x, y) => Array(3).fill(photo(8, 8).data[(x * y) % 255] / 8 + 3 * x));
  const [whole, lean] = [await reduced(image, { quality: 100 }), await reduced(image, { quality: 70 })];
  expect([whole.psnr, whole.score, whole.warnings]).toEqual([Infinity, 100, []]);
  expect(lean.bytes.length).toBeLessThan(0.7 * whole.bytes.length);
});

test('what is opaque stays opaque, and what is clear stays clear, at any quality', async () => {
  const image = softIcon(72);
  const { data } = await readPixels((await reduced(image, { quality: 5 })).bytes);
  const changed = image.data.filter((alpha, at) => at % 4 === 3 && alpha % 255 === 0 && data[at] !== alpha);
  expect(changed).toHaveLength(0);
});

test('a small icon keeps its outline, though the score would not miss it', async () => {
  const ring = (x, y) => Math.abs(Math.hypot(x - 16, y - 16) - 9);
  const image = paint(32, 32, (x, y) => [
    ...Array(3).fill(ring(x, y) > 3 ? 90 : 250 - 2 * y),
    255 * (5 - ring(x, y)),
  ]);
  const { data } = await readPixels((await reduced(image, { quality: 70 })).bytes);
  const errors = image.data.map((level, at) => (image.data[at | 3] === 255 ? Math.abs(level - data[at]) : 0));
  expect(Math.max(...errors)).toBeLessThan(40);
});

test('kept colours stay, used or not, and the number of colours is a limit', async () => {
  const keep = rgba([255, 0, 255], [1, 2, 3]);
  const file = await reduced(photo(64, 48), { quality: 20, colors: 24, keep });
  expect(entries(file)).toEqual(expect.arrayContaining(entries({ palette: keep })));
  expect(entries(file).length).toBeLessThanOrEqual(24);
});

test.each([
  ['a near palette', async (image) => ({ palette: (await reduce(image)).palette })],
  ['a far palette', () => ({ palette: builtInPalette('pico-8') })],
  ['a pattern dither', () => ({ palette: builtInPalette('pico-8'), dither: 'blue-noise' })],
])('with %s the entries stay in their order, and bytes are saved', async (_, optionsFor) => {
  const image = photo(80, 64);
  const options = await optionsFor(image);
  const usual = await reduced(image, options);
  const quality = Math.max(0, (await scoreOfFile(image, usual)) - 10);
  const file = await reduced(image, { ...options, maxBytes: Math.floor(0.8 * usual.bytes.length) });
  expect(file.palette).toEqual(options.palette);
  expect(file.score).toBe(await scoreOfFile(image, file));
  const aimed = await reduced(image, { ...options, quality });
  expect(aimed.palette).toEqual(options.palette);
  expect(aimed.score).toBeGreaterThanOrEqual(Math.min(quality, await scoreOfFile(image, usual)));
});

test('a limit on bytes is nearly filled, and wins over a quality with a warning', async () => {
  const image = photo(96, 80);
  const file = await reduced(image, { maxBytes: 2500, quality: 75 });
  expect(file.bytes.length).toBeLessThanOrEqual(2500);
  expect(file.bytes.length).toBeGreaterThan(2350);
  expect(file.warnings).toEqual([expect.stringMatching(/^within 2\.5 kB it scores .* the quality 75$/)]);
  expect((await reduced(image, { maxBytes: 9000, quality: 50 })).warnings).toEqual([]);
});

test('an uncompressed file takes the fewest bits that reach the quality', async () => {
  const sizeAt = async (quality) => (await reduced(chart(), { format: 'raw', quality })).bytes.length;
  expect([await sizeAt(0), await sizeAt(85)]).toEqual([Math.ceil(150 / 8) * 100, 150 * 100]);
});

test('enlarged pixel art keeps whole blocks, and is scored at its full size', async () => {
  const art = photo(24, 20);
  const image = paint(96, 80, (x, y) => pixelAt(art, x >> 2, y >> 2));
  const file = await reduced(image, { quality: 50 });
  expect(file.score).toBe(await scoreOfFile(image, file));
  expect(file.indices.every((index, at) => index === file.indices[at & ~3])).toBe(true);
});

test.each([
  [1, 1],
  [1, 40],
  [700, 1],
  [3, 3],
])('a picture of %i×%i can be searched', async (width, height) => {
  const image = photo(width, height);
  expect(await scoreOfFile(image, await reduced(image, { quality: 60 }))).toBeGreaterThanOrEqual(60);
});

test('the bytes are the same without SIMD, and on any number of threads', async () => {
  const options = { quality: 70, effort: 1 };
  const small = softIcon(28);
  const plain = await reduced(small, options, { ...workshop, pool: plainPool });
  expect(plain.bytes).toEqual((await reduced(small, options)).bytes);
  // This has two strips.
  const [one, three] = await Promise.all(
    [1, 3].map((threads) => reduced(photo(400, 260), { ...options, threads })),
  );
  expect(Buffer.from(one.bytes).equals(three.bytes)).toBe(true);
});

test('progress rises to 1, and a search can be cancelled', async () => {
  const seen = [];
  await reduced(photo(48, 40), { quality: 60, onProgress: (fraction) => seen.push(fraction) });
  expect(seen).toEqual(seen.toSorted());
  expect(seen.at(-1)).toBe(1);
  const controller = new AbortController();
  const options = { quality: 60, signal: controller.signal, onProgress: () => controller.abort() };
  await expect(reduced(photo(48, 40), options)).rejects.toThrow(/aborted/);
});

test("the library's reduce takes a quality, and refuses one out of range", async () => {
  const image = photo(64, 48);
  const result = await reduce(image, { quality: 60 });
  expect(await scoreOfFile(image, { bytes: await encodePng(result) })).toBe(result.score);
  expect(result.score).toBeGreaterThanOrEqual(60);
  await expect(reduce(image, { quality: 101 })).rejects.toThrow(/quality must be/);
});

test('the curve falls in size and score, and foretells the search', async () => {
  const image = photo(160, 140);
  const points = await sizeCurve(workshop, { ...image, warnings: [] }, {});
  expect(points.length).toBeGreaterThan(2);
  expect(points.every(({ score }, at) => at === 0 || score < points[at - 1].score)).toBe(true);
  const { score, size } = points[2];
  expect((await reduced(image, { quality: score })).bytes.length / size).toBeCloseTo(0.95, 0.6);
});
