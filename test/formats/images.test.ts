import { deflateSync } from 'node:zlib';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { paletteToHex } from '../../src/core/colour/hex.js';
import { expandImage } from '../../src/core/image.js';
import { reduceBytes } from '../../src/jobs/reduce/reduce-bytes.js';
import { workshop } from '../../src/node/workshop.js';
import { decodeImage } from '../../src/node/decode.js';
import { reduce } from '../../src/library/index.js';
import { animatedPng, bmp24, bmpOf, pngOf, ppmOf, rgbaHeader, stillPng } from '../support/image-files.js';
import { bytesOf, paint, photo, pixelAt, readPixels, rgba, softIcon, toSharp } from '../support/pictures.js';

const [R, G, B, K, W] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [0, 0, 0],
  [255, 255, 255],
];
const CLEAR = [0, 0, 0, 0];
const TABLE = [0xff0000, 0x00ff00, 0x0000ff];
const flat = (width, height, colour) => paint(width, height, () => colour);

test.each([
  [
    '1-bit BMP',
    bmpOf({ width: 3, height: 1, depth: 1, table: TABLE.slice(0, 2), body: [0b01000000, 0, 0, 0] }),
    [R, G, R],
  ],
  [
    '4-bit top-down BMP',
    bmpOf({ width: 1, height: -2, depth: 4, table: TABLE, body: [0x20, 0, 0, 0, 0x10, 0, 0, 0] }),
    [B, G],
  ],
  [
    'RLE8 BMP',
    bmpOf({ width: 5, height: 1, depth: 8, method: 1, table: TABLE, body: [2, 1, 0, 3, 0, 2, 0, 0, 0, 1] }),
    [G, G, R, B, R],
  ],
  [
    'RLE4 BMP with a gap',
    bmpOf({ width: 4, height: 1, depth: 4, method: 2, table: TABLE, body: [0, 2, 1, 0, 3, 0x12, 0, 1] }),
    [CLEAR, G, B, G],
  ],
  [
    '565 BMP',
    bmpOf({
      width: 2,
      height: 1,
      depth: 16,
      method: 3,
      table: [0xf800, 0x7e0, 0x1f],
      body: [0xe0, 7, 0xff, 0xff],
    }),
    [G, W],
  ],
  ['32-bit BMP', bmpOf({ width: 1, height: 1, depth: 32, body: [255, 0, 0, 0] }), [B]],
  ['text PBM', 'P1 3 1 010', [W, K, W]],
  ['binary PBM', Buffer.from('P4 3 1\n\x60', 'latin1'), [W, K, K]],
  ['text PPM', 'P3\n1 1 # size\n15\n0 15 0\n', [G]],
  ['16-bit PGM', Buffer.from('P5 2 1 1000\n\x03\xe8\0\0', 'latin1'), [W, K]],
])('a %s is read', async (_, file, colours) => {
  expect(bytesOf(await decodeImage(Buffer.from(file)))).toEqual(Buffer.from(rgba(...colours)));
});

test('24-bit BMP and binary PPM give the pixels that were written', async () => {
  for (const write of [bmp24, ppmOf])
    expect(bytesOf(await decodeImage(write(photo(31, 17))))).toEqual(bytesOf(photo(31, 17)));
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])('EXIF orientation %i is turned upright', async (orientation) => {
  const { width, height, data } = await decodeImage(
    await toSharp(paint(32, 16, (x, y) => (x < 16 && y < 8 ? W : K)))
      .withMetadata({ orientation })
      .jpeg()
      .toBuffer(),
  );
  const corners = [
    [2, 2],
    [width - 3, 2],
    [width - 3, height - 3],
    [2, height - 3],
  ].map(([x, y]) => pixelAt({ width, data }, x, y)[0] > 128);
  expect([width, corners.indexOf(true)]).toEqual([orientation > 4 ? 16 : 32, (orientation - 1) % 4]);
});

describe.each(['srgb', 'rgb16'])('a Display P3 image stored as %s', (space) => {
  const inP3 = (colour) =>
    toSharp(flat(8, 8, colour))
      .pipelineColourspace('srgb')
      .withIccProfile('p3')
      .toColourspace(space)
      .png()
      .toBuffer();

  test('looks the same afterwards', async () => {
    const { data, warnings } = await decodeImage(await inP3([200, 80, 60]));
    [200, 80, 60].forEach((level, channel) => expect(Math.abs(data[channel] - level)).toBeLessThan(3));
    expect(warnings).toEqual([]);
  });

  test('has its clipped gamut reported', async () => {
    const { icc } = await sharp(await inP3(R)).metadata();
    const tagged = stillPng(flat(8, 8, R), { iCCP: [[], [80, 0, 0, ...deflateSync(icc)]] });
    const file = await sharp(tagged).keepIccProfile().toColourspace(space).png().toBuffer();
    expect((await decodeImage(file)).warnings).toEqual([
      'about 100% of its pixels lie outside the sRGB gamut, and were clipped to it',
    ]);
  });
});

test('pixel density is kept, and other metadata is dropped', async () => {
  const file = await toSharp(photo())
    .withExif({ IFD0: { Copyright: 'someone' } })
    .withDensity(300)
    .jpeg()
    .toBuffer();
  expect(await sharp((await reduceBytes(workshop, file, {})).bytes).metadata()).toSatisfy(
    ({ density, exif, icc }) => density === 300 && !exif && !icc,
  );
  const uneven = await reduceBytes(workshop, stillPng(photo(8, 8), { pHYs: [[5000, 2500], [1]] }), {});
  expect((await decodeImage(uneven.bytes)).density).toEqual({ x: 5000, y: 2500, inMetres: true });
  expect(
    (await decodeImage((await reduceBytes(workshop, await toSharp(photo(8, 8)).webp().toBuffer(), {})).bytes))
      .density,
  ).toBeUndefined();
});

test("a PNG's gamma goes with it, or is applied where it cannot", async () => {
  const linear = stillPng(flat(2, 2, [55, 55, 55]), { gAMA: [[100_000]] });
  expect(await decodeImage((await reduceBytes(workshop, linear, {})).bytes)).toSatisfy(
    ({ data, tags }) => data[0] === 55 && tags.gamma === 100_000,
  );
  expect(paletteToHex((await reduceBytes(workshop, linear, { format: 'gif' })).palette)).toEqual(['#808080']);
});

test.each(['gif', 'webp'])("a still %s has exactly our palette's colours", async (format) => {
  const { bytes } = await reduceBytes(workshop, stillPng(photo()), { format, colors: 21 });
  expect((await sharp(bytes).metadata()).format).toBe(format);
  expect(bytesOf(await readPixels(bytes))).toEqual(
    bytesOf(expandImage(await reduce(photo(), { colors: 21 }))),
  );
});

test('a GIF of a soft icon gets hard edges, and says so', async () => {
  const { bytes, warnings } = await reduceBytes(workshop, stillPng(softIcon()), { format: 'gif' });
  expect(new Set((await readPixels(bytes)).data.filter((_, at) => at % 4 === 3))).toEqual(new Set([0, 255]));
  expect(warnings.join()).toMatch(/no soft transparency/);
});

describe('an animation', () => {
  const backdrop = photo(120, 90);
  const frames = [0, 1, 1, 2].map((step, at) => ({
    ...paint(120, 90, (x, y) =>
      y < 20 && Math.abs(x - 20 - 30 * step) < 8 ? [255, 20 * step, 0] : pixelAt(backdrop, x, y),
    ),
    delay: 30 + 40 * at,
  }));
  const stacked = () =>
    sharp(Buffer.concat(frames.map(bytesOf)), {
      raw: { width: 120, height: 360, channels: 4, pageHeight: 90 },
    });
  const timing = { delay: frames.map(({ delay }) => delay), loop: 3 };
  const sources = {
    APNG: async () => animatedPng(frames, 3),
    GIF: () =>
      stacked()
        .gif({ ...timing, dither: 0, keepDuplicateFrames: true })
        .toBuffer(),
    WebP: () =>
      sharp(Buffer.concat(frames.map((frame, at) => bytesOf(frame).fill(50 * at, 0, 1))), {
        raw: { width: 120, height: 360, channels: 4, pageHeight: 90 },
      })
        .webp({ ...timing, lossless: true })
        .toBuffer(),
  };

  describe.each(Object.keys(sources))('from %s', (source) => {
    test.each(['png', 'gif'])(
      'keeps its times and plays as %s, and its still areas do not shimmer',
      async (format) => {
        const { bytes } = await reduceBytes(workshop, await sources[source](), { format, colors: 16 });
        const { data, height, animation } = await decodeImage(bytes);
        // The two frames that are alike become one. In the WebP they differ in a pixel, which may or may not show.
        const delays = source === 'WebP' && animation.delays.length === 4 ? timing.delay : [30, 180, 150];
        expect([height, animation]).toEqual([90 * delays.length, { delays, plays: 3 }]);
        const lowerPart = (frame) =>
          Buffer.from(data.subarray(4 * 120 * (90 * frame + 20), 4 * 120 * 90 * (frame + 1)));
        for (const frame of source === 'GIF' ? [] : [1, 2])
          expect(lowerPart(frame).equals(lowerPart(0))).toBe(true);
        expect(pixelAt({ width: 120, data }, 80, height - 80)[0]).toBeGreaterThan(200);
        expect(new Set(new Int32Array(Uint8Array.from(data).buffer)).size).toBe(16);
      },
    );
  });

  test.each([0, 1, 2])('that plays %i times still does as a GIF', async (plays) => {
    const { bytes } = await reduceBytes(workshop, animatedPng(frames, plays), { format: 'gif', colors: 4 });
    expect((await sharp(bytes).metadata()).loop).toBe(plays);
  });

  test('is composed by its disposal and blending, and keeps its holes in either format', async () => {
    const file = animatedPng([
      flat(3, 1, R),
      { ...flat(1, 1, [0, 0, 255, 51]), blend: 1, disposal: 2 },
      { ...flat(1, 1, G), left: 1, disposal: 1 },
      { ...flat(1, 1, CLEAR), left: 2, blend: 1 },
    ]);
    const expected = Buffer.from(rgba(R, R, R, [204, 0, 51], R, R, R, G, R, R, CLEAR, R));
    expect(bytesOf(await decodeImage(file))).toEqual(expected);
    for (const format of ['png', 'gif'])
      expect(bytesOf(await decodeImage((await reduceBytes(workshop, file, { format })).bytes))).toEqual(
        expected,
      );
  });
});

test.each([
  [
    'PNG',
    pngOf([rgbaHeader(100_000, 100_000), ['IDAT', Buffer.alloc(9)]]),
    /100000×100000 pixels, and the limit is 250 megapixels/,
  ],
  ['APNG', animatedPng([flat(1, 1, R)], 0, 2e9), /2,000,000,000 frames, and the limit is 100,000/],
  ['BMP', bmpOf({ width: 1e6, height: 1e6, depth: 8, method: 1, body: [0, 1] }), /the limit is 250/],
  [
    'BMP within the limit',
    bmpOf({ width: 15_000, height: 15_000, depth: 24, body: [0] }),
    /ends before its pixels/,
  ],
  ['PPM', Buffer.from('P6 99999 99999 255\n'), /the limit is 250/],
])('a tiny %s that claims to be huge is refused by its header', (_, file, message) =>
  expect(decodeImage(file)).rejects.toThrow(message),
);
