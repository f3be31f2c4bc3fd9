import { describe, expect, test } from 'vitest';
import { reduceBytes } from '../../src/jobs/reduce/reduce-bytes.js';
import { reduceFile } from '../../src/library/files.js';
import { DiskSpool } from '../../src/node/spool.js';
import { workshop } from '../../src/node/workshop.js';
import { dots, framesOf, meanScore, pan, seen, shownFor, sprite, times } from '../support/clips.js';
import { animatedPng, stillPng } from '../support/image-files.js';
import { bytesOf, meanColour, paint, photo, pixelAt, softIcon } from '../support/pictures.js';
import { plainPool } from '../support/plain-pool.js';

const rows = ({ width, data }, from, to) => Buffer.from(data.subarray(4 * width * from, 4 * width * to));
const coloursOf = (frames) =>
  new Set(frames.flatMap(({ data }) => [...new Int32Array(Uint8Array.from(data).buffer)]));

describe.each(['gif', 'png', 'webp'])('as %s', (format) => {
  test.each([{}, { colors: 16 }, { palette: 'pico-8' }, { quality: 65, effort: 1 }])(
    'dots that move over a still photo cost little, and nothing else flickers, with %o',
    async (options) => {
      const frames = dots(4, photo(64, 120));
      const { bytes } = await reduceFile(animatedPng(frames), { format, ...options });
      const still = await reduceFile(stillPng(frames[0]), { format, ...options, quality: undefined });
      expect(bytes.length).toBeLessThan(1.1 * still.bytes.length + 200 * frames.length);
      const shown = await framesOf(bytes);
      for (const frame of shown) expect(rows(frame, 4, 116)).toEqual(rows(shown[0], 4, 116));
    },
  );

  test('a sprite keeps its holes, and what stays beside it does not flicker', async () => {
    const frames = sprite(5);
    const shown = await framesOf((await reduceFile(animatedPng(frames), { format })).bytes);
    const alphas = ({ data }) => Buffer.from(data.filter((_, at) => at % 4 === 3));
    expect(shown.map(alphas)).toEqual(frames.map(alphas));
    for (const frame of shown) expect(rows(frame, 33, 48)).toEqual(rows(shown[0], 33, 48));
  });

  test('a quality is reached as a mean over time, and a lower one takes fewer bytes', async () => {
    const frames = pan(3).map((frame, at) => ({ ...frame, delay: [40, 300, 60][at] }));
    const sizes = [];
    for (const quality of [55, 68]) {
      const { bytes, score, warnings } = await reduceFile(animatedPng(frames), { format, quality });
      expect(await meanScore(frames, bytes)).toBeCloseTo(score, 6);
      expect([score >= quality, score < quality + 3, warnings]).toEqual([true, true, []]);
      sizes.push(bytes.length);
    }
    expect(sizes[0]).toBeLessThan(0.9 * sizes[1]);
  });

  test('a limit on bytes is kept to, and nearly used up', async () => {
    const { bytes } = await reduceFile(animatedPng(pan(3)), { format, maxBytes: 7000 });
    expect(bytes.length).toBeLessThanOrEqual(7000);
    expect(bytes.length).toBeGreaterThan(6300);
  });

  test('a faint thing leaves no ghost behind it', async () => {
    const backdrop = photo(96, 48);
    const frames = times(6, (step) =>
      paint(96, 48, (x, y) =>
        pixelAt(backdrop, x, y).map(
          (level, k) => level + 10 * Number(k < 3 && x >> 4 === step && y >> 4 === 1),
        ),
      ),
    );
    const shown = shownFor(
      frames,
      await framesOf((await reduceFile(animatedPng(frames), { format, quality: 70, effort: 1 })).bytes),
    );
    for (let step = 1; step < 6; step++) {
      const [meant, got] = [frames[step], shown[step]].map(
        (frame) => meanColour(frame, 16 * step - 16, 16, 16, 16)[1],
      );
      expect(Math.abs(got - meant), `frame ${step}`).toBeLessThan(2);
    }
  });

  test('the bytes are the same on any threads, without SIMD, and by way of the disk', async () => {
    const file = animatedPng([softIcon(32), ...pan(2, 32, 32)]);
    for (const options of [{ format }, ...(format === 'webp' ? [] : [{ format, quality: 50, effort: 1 }])]) {
      const { bytes } = await reduceBytes(workshop, file, { ...options, threads: 3 });
      const other = { ...workshop, pool: plainPool, createSpool: () => new DiskSpool(500) };
      expect((await reduceBytes(other, file, { ...options, threads: 1 })).bytes).toEqual(bytes);
    }
  });
});

test("what is uncovered after a cut is not drawn in the first scene's colours", async () => {
  const ramp = (x, y) => [60 + x, 2 * y, 250 - x];
  const frames = [
    paint(96, 64, (x, y) => [30 + x, 2 * y + 30, 250 - x]),
    ...times(4, (step) =>
      paint(96, 64, (x, y) => (x >> 4 === step && y >> 4 === 1 ? [150, 140, 130] : ramp(x, y))),
    ),
  ];
  const { bytes } = await reduceFile(animatedPng(frames), { format: 'gif', quality: 50, effort: 1 });
  const [meant, got] = [frames, await framesOf(bytes)].map((all) => meanColour(all.at(-1), 32, 16, 16, 16));
  for (const k of [0, 1, 2]) expect(Math.abs(got[k] - meant[k])).toBeLessThan(10);
});

test('faint marks are wiped off a flat ground', async () => {
  const marked = (depth) =>
    paint(64, 48, (x, y) =>
      y < 16 ? [4 * x, 14 * y, (x * y) & 127] : times(3, () => 245 + (x % 8 ? 0 : y % 2 ? depth : -depth)),
    );
  const { bytes } = await reduceFile(animatedPng([marked(3), marked(0)]), { format: 'gif' });
  const grounds = (await framesOf(bytes)).map((frame) => coloursOf([{ data: rows(frame, 24, 48) }]).size);
  expect([grounds[0] > 1, grounds.at(-1)]).toEqual([true, 1]);
});

test('a frame of several strips has the same bytes on any threads', async () => {
  const file = animatedPng(pan(2, 400, 300));
  const [one, many] = await Promise.all(
    [1, 3].map((threads) => reduceFile(file, { format: 'gif', threads })),
  );
  expect(many.bytes).toEqual(one.bytes);
});

test('a change of scene gets a palette of its own, unless the colours are limited', async () => {
  const tinted = (k) => {
    const { data, ...size } = photo(128, 96, k + 1);
    return { ...size, data: data.map((level, at) => (at % 4 === 3 || at % 4 === k ? level : level / 3)) };
  };
  const frames = [0, 1, 2].map(tinted);
  const [local, one] = await Promise.all(
    [256, 255].map((colors) => reduceFile(animatedPng(frames), { format: 'gif', colors })),
  );
  expect([local.localPalettes, one.localPalettes]).toEqual([true, undefined]);
  expect(coloursOf(await framesOf(one.bytes)).size).toBeLessThanOrEqual(255);
  expect(await meanScore(frames, local.bytes)).toBeGreaterThan((await meanScore(frames, one.bytes)) + 1);
});

test('kept colours, channel bits and a given palette hold in every frame', async () => {
  const file = animatedPng(dots(3));
  const colours = async (options) => [
    ...coloursOf(await framesOf((await reduceFile(file, { format: 'gif', ...options })).bytes)),
  ];
  expect(await colours({ keep: 'ff0000', colors: 4 })).toContain(0xff0000ff | 0);
  expect((await colours({ channelBits: 4 })).filter((colour) => (colour & 255) % 17 !== 0)).toEqual([]);
  expect((await colours({ palette: 'bw', quality: 0 })).sort()).toEqual([-1, 0xff000000 | 0]);
});

test('what cannot be had is said', async () => {
  const file = animatedPng(pan(2, 64, 48));
  const warningsOf = async (options) =>
    (await reduceFile(file, { format: 'gif', effort: 1, ...options })).warnings.join();
  expect(await warningsOf({ quality: 99 })).toMatch(/at best, short of the quality 99/);
  expect(await warningsOf({ quality: 80, maxBytes: 2000 })).toMatch(
    /within 2.0 kB .* short of the quality 80/,
  );
  await expect(warningsOf({ maxBytes: 40 })).rejects.toThrow(/even its smallest form/);
});

test.each(['gif', 'png'])('a size smaller than a full palette can be met in %s', async (format) => {
  const { bytes } = await reduceFile(animatedPng(pan(2, 24, 24)), { format, maxBytes: 600 });
  expect([bytes.length <= 600, (await framesOf(bytes))[0].width]).toEqual([true, 24]);
});

test('a still GIF takes a quality and a size', async () => {
  const { bytes, score } = await reduceFile(stillPng(photo()), { format: 'gif', quality: 70 });
  expect([await meanScore([photo()], bytes), score >= 70]).toEqual([expect.closeTo(score, 6), true]);
  const smaller = await reduceFile(stillPng(photo()), { format: 'gif', maxBytes: bytes.length - 500 });
  expect([smaller.bytes.length <= bytes.length - 500, smaller.score < score]).toEqual([true, true]);
});

test.each([1, 2])(
  'a soft shadow in %i frames of GIF is blended with a background, and cut with a warning without',
  async (count) => {
    const frames = times(count, (step) => paint(64, 8, (x) => [0, 0, 0, 4 * x + step]));
    const file = count > 1 ? animatedPng(frames) : stillPng(frames[0]);
    const blended = await reduceFile(file, { format: 'gif', background: 'white' });
    const last = (await framesOf(blended.bytes)).at(-1);
    const greys = times(64, (x) => pixelAt(last, x, 0)[0]);
    expect([new Set(greys).size > 55, blended.warnings]).toEqual([true, []]);
    expect((await reduceFile(file, { format: 'gif' })).warnings.join()).toMatch(
      /no soft transparency.*--background/,
    );
  },
);

test('each frame is resized', async () => {
  const { bytes, width, height } = await reduceFile(animatedPng([softIcon(40), photo(40, 40)]), {
    resize: '20x10',
    fit: 'contain',
  });
  const shown = await framesOf(bytes);
  expect([width, height, shown.length, pixelAt(shown[1], 0, 5)[3], pixelAt(shown[1], 10, 5)[3]]).toEqual([
    20, 10, 2, 0, 255,
  ]);
});

describe('times', () => {
  const counter = (count, delay) => times(count, (step) => ({ ...paint(2, 1, () => [step, 0, 0]), delay }));
  const total = (frames) => frames.reduce((sum, { delay }) => sum + delay, 0);

  test.each([33, 25, 21, 104])('60 frames of %i ms keep their whole time in a GIF', async (delay) => {
    const { bytes, warnings } = await reduceFile(animatedPng(counter(60, delay)), { format: 'gif' });
    const shown = await framesOf(bytes);
    expect([shown.map(seen), total(shown), warnings]).toEqual([counter(60, delay).map(seen), 60 * delay, []]);
  });

  test.each([1, 5, 10, 17])('frames of %i ms are merged in a GIF, with a warning', async (delay) => {
    const { bytes, warnings } = await reduceFile(animatedPng(counter(60, delay)), { format: 'gif' });
    const shown = await framesOf(bytes);
    expect([total(shown), shown.every((frame) => frame.delay >= 20)]).toEqual([60 * delay, true]);
    expect(warnings).toEqual([
      expect.stringMatching(`^${60 - shown.length} frames of 60 would last under 20 ms`),
    ]);
  });

  test('a brief frame never takes the time of a long one', async () => {
    const frames = counter(4).map((frame, at) => ({ ...frame, delay: [5, 995, 500, 5][at] }));
    const shown = await framesOf((await reduceFile(animatedPng(frames), { format: 'gif' })).bytes);
    expect(shown.map(bytesOf)).toEqual(frames.slice(1, 3).map(bytesOf));
  });

  test.each([
    ['gif', 30, 30],
    ['png', 30, 30],
    ['webp', 30, 30],
    ['png', 29.97, 30],
    ['png', 200, 13],
  ])('%s at %f frames a second', async (format, fps, count) => {
    const shown = await framesOf(
      (
        await reduceFile(
          counter(30).map((frame) => stillPng(frame)),
          { format, fps },
        )
      ).bytes,
    );
    expect(Math.abs(shown.length - count)).toBeLessThanOrEqual(fps > 90 ? 3 : 0);
    expect(total(shown)).toBeCloseTo(30_000 / fps, 6);
  });
});
