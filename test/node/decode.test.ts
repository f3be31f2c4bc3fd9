import { crc32, inflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readChunks } from '../../src/formats/png/chunks.js';
import { readCommonPng } from '../../src/formats/png/read-common.js';
import { decodeImage } from '../../src/node/decode.js';
import { pool } from '../../src/node/pool.js';
import { ROOT, scratch } from '../support/command.js';
import {
  bytesOf,
  meanColour,
  paint,
  photo,
  pixelAt,
  readPixels,
  softIcon,
  toSharp,
} from '../support/pictures.js';

const halves = paint(64, 32, (x) => (x < 32 ? [200, 60, 40] : [30, 90, 180]));

describe.each(['png', 'jpeg', 'webp', 'tiff', 'avif', 'gif'])('%s', (format) => {
  test('is read', async () => {
    const image = await decodeImage(await toSharp(halves).toFormat(format).toBuffer());
    expect([image.width, image.height]).toEqual([64, 32]);
    meanColour(image, 4, 4, 16, 16).forEach((level, k) =>
      expect(Math.abs(level - [200, 60, 40, 255][k])).toBeLessThan(6),
    );
  });

  test.each([0.3, 0.6, 0.9])('cut off at %f of its length is refused', async (fraction) => {
    const bytes = await toSharp(photo()).toFormat(format).toBuffer();
    await expect(decodeImage(bytes.subarray(0, bytes.length * fraction))).rejects.toThrow(
      /damaged or cut off/,
    );
  });
});

test("a damaged header is described without the decoder's names for its own parts", async () => {
  const jpeg = await toSharp(halves).jpeg().toBuffer();
  await expect(decodeImage(jpeg.subarray(0, 200))).rejects.toThrow('cut off (premature end of JPEG image);');
  const png = await toSharp(halves).png().toBuffer();
  png[24] = 7;
  png.writeUInt32BE(crc32(png.subarray(12, 29)), 29);
  await expect(decodeImage(png)).rejects.toThrow('cut off (its header cannot be read);');
});

test('a photo is turned upright', async () => {
  const image = await decodeImage(await toSharp(halves).withMetadata({ orientation: 6 }).jpeg().toBuffer());
  expect([image.width, image.height]).toEqual([32, 64]);
  expect(pixelAt(image, 16, 8)[0]).toBeGreaterThan(190);
});

test("sharp's WebAssembly build can stand in for the native one, as it must in Electron on Linux", async () => {
  const here = scratch({ 'a.png': await toSharp(halves).png({ progressive: true }).toBuffer() });
  const program = `import { readFileSync } from 'node:fs';
    import { avoidNativeSharp, loadSharp } from '${new URL('../../src/node/', import.meta.url)}sharp.ts';
    avoidNativeSharp();
    const data = await loadSharp()(readFileSync(process.argv[2])).raw().toBuffer();
    const native = process.report.getReport().sharedObjects.filter((path) => path.includes('vips'));
    console.log(JSON.stringify({ pixel: [...data.subarray(0, 4)], native }));`;
  here.write('program.mjs', program);
  const args = ['--import', 'tsx', here.path('program.mjs'), here.path('a.png')];
  const { stdout, stderr } = here.exec(process.execPath, args, { cwd: ROOT });
  expect(stdout, stderr).toBe('{"pixel":[200,60,40,255],"native":[]}\n');
});

describe('the short cut for common PNGs', () => {
  const read = (file) =>
    pool.run({}, async (job) => readCommonPng(job, readChunks(file), (bytes) => inflateSync(bytes)));

  test.each([3, 4])(
    'gives the same pixels as sharp with %i channels, under every row filter',
    async (channels) => {
      for (const image of [photo(97, 61), softIcon(), paint(1, 1, () => [1, 2, 3])]) {
        const source = channels === 3 ? toSharp(image).removeAlpha() : toSharp(image);
        const file = await source.png({ adaptiveFiltering: true }).toBuffer();
        expect(bytesOf(await read(file))).toEqual(bytesOf(await readPixels(file)));
      }
    },
  );

  test('leaves other kinds to sharp', async () => {
    const png = (options = {}) => toSharp(halves).png(options);
    const others = [
      png({ progressive: true }),
      png({ palette: true }),
      png().withIccProfile('p3'),
      png().toColourspace('rgb16'),
    ];
    for (const file of await Promise.all(others.map((other) => other.toBuffer())))
      expect(await read(file)).toBeUndefined();
  });
});
