/** Animations that need no reducing. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GifWriter } from 'omggif';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/core/random.js';
import { reduceFile } from '../../src/library/files.js';
import { decodeImage } from '../../src/node/decode.js';
import { dots, framesOf, pan, patches, seen, shownFor, sprite, times } from '../support/clips.js';
import { CORPUS } from '../support/command.js';
import { animatedPng } from '../support/image-files.js';
import { hasProgram } from '../support/judges.js';
import { bytesOf, paint } from '../support/pictures.js';

const bySharp = async (file) =>
  seen({ data: await sharp(file, { animated: true }).ensureAlpha().raw().toBuffer() });
const gifsicle = (input, ...flags) => spawnSync('gifsicle', flags, { input, maxBuffer: 1e8 }).stdout;

describe.each(['gif', 'png', 'webp'])('as %s', (format) => {
  test.each([
    ['opaque', { colours: 3 }],
    ['with holes', { alphas: [255, 0, 255] }],
    ['with a full palette', { colours: 256, width: 90, height: 70 }],
    ['with soft pixels', { alphas: format === 'gif' ? [0, 255] : [255, 0, 90] }],
  ])('few colours, %s, come out as they were and when they were', async (_, kind) => {
    for (const seed of [1, 2]) {
      const frames = patches(seed, kind);
      const { bytes, psnr } = await reduceFile(animatedPng(frames, 2), { format });
      const shown = await framesOf(bytes);
      expect(shownFor(frames, shown).map(seen), `seed ${seed}`).toEqual(frames.map(seen));
      expect([psnr, (await decodeImage(bytes)).animation.plays]).toEqual([Infinity, 2]);
      if (format !== 'png')
        expect(await bySharp(bytes)).toBe(seen({ data: Buffer.concat(shown.map(bytesOf)) }));
    }
  });

  test('repeated frames become one', async () => {
    const [a, b] = patches(1);
    const { bytes, frames } = await reduceFile(animatedPng([a, a, a, b, b, a]), { format });
    expect([frames, (await framesOf(bytes)).map(({ delay }) => delay)]).toEqual([3, [60, 60, 20]]);
  });
});

/** Frames with tables of their own, every disposal, and a transparent entry. */
function localGif(seed, delay = 5) {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const file = Buffer.alloc(200_000);
  const writer = new GifWriter(file, 80, 70, { loop: 0 });
  for (let frame = 0; frame < 6; frame++) {
    const [width, height] = frame === 0 ? [80, 70] : [1 + below(60), 1 + below(50)];
    const indices = times(width * height, (at) => (at % 50 < 20 ? frame : below(256)));
    const own = {
      palette: times(256, () => below(2 ** 24)),
      transparent: frame,
      disposal: frame && below(4),
      delay,
    };
    writer.addFrame(below(81 - width), below(71 - height), width, height, indices, own);
  }
  return file.subarray(0, writer.end());
}

test.each([1, 2, 3, 4, 5, 6])(
  'a GIF with local palettes keeps every pixel, in no more bytes (%i)',
  async (seed) => {
    const file = localGif(seed);
    const { bytes, psnr, localPalettes } = await reduceFile(file);
    expect(seen(await decodeImage(file))).toBe(await bySharp(file));
    expect(await bySharp(bytes)).toBe(await bySharp(file));
    expect([psnr, localPalettes]).toEqual([Infinity, true]);
    expect(bytes.length).toBeLessThanOrEqual(file.length);
  },
);

test('so does a still one', async () => {
  const { bytes: file } = await reduceFile(animatedPng(pan(1)), { format: 'gif', quality: 60, effort: 1 });
  const { bytes } = await reduceFile(file, { format: 'gif' });
  expect([await bySharp(bytes), bytes.length <= file.length]).toEqual([await bySharp(file), true]);
});

test('delays that browsers take for 100 ms stay in a GIF, and become that elsewhere', async () => {
  for (const [format, delay] of [
    ['gif', 10],
    ['png', 100],
  ]) {
    const { bytes, warnings } = await reduceFile(localGif(1, 1), { format });
    expect([(await framesOf(bytes)).map((frame) => frame.delay), warnings]).toEqual([
      times(6, () => delay),
      [],
    ]);
  }
});

test('a flat frame long enough to fill the dictionary with runs is read back', async () => {
  const frames = [0, 1].map((step) =>
    paint(700, 500, (x, y) => [255 * Number(y === 499 && x === step), 0, 0]),
  );
  const { bytes } = await reduceFile(animatedPng(frames), { format: 'gif' });
  expect((await framesOf(bytes)).map(bytesOf)).toEqual(frames.map(bytesOf));
});

test.skipIf(!CORPUS)("the corpus's GIF with local palettes keeps every pixel, in no more bytes", async () => {
  const file = readFileSync(join(CORPUS, 'animations/convolution.gif'));
  const { bytes } = await reduceFile(file);
  const [before, after] = await Promise.all(
    [file, bytes].map((gif) => sharp(gif, { animated: true }).ensureAlpha().raw().toBuffer()),
  );
  expect([after.equals(before), bytes.length <= file.length]).toEqual([true, true]);
});

describe.skipIf(!hasProgram('gifsicle'))('gifsicle', () => {
  test.each([
    ['dots', dots(8), {}],
    ['a pan', pan(3), { quality: 70, effort: 1 }],
    ['a pan in 16 colours', pan(4), { colors: 16 }],
    ['a sprite', sprite(6), {}],
    ['patches', patches(5, { width: 90, height: 70, alphas: [255, 255, 0] }), {}],
  ])('cannot take 1% off %s', async (_, frames, options) => {
    const { bytes } = await reduceFile(animatedPng(frames), { format: 'gif', ...options });
    expect(bytes.length).toBeLessThanOrEqual(1.01 * gifsicle(bytes, '-O3').length);
  });

  test('can interlace a GIF, and it reads the same', async () => {
    const file = localGif(2);
    expect(seen(await decodeImage(gifsicle(file, '--interlace')))).toBe(await bySharp(file));
  });
});
