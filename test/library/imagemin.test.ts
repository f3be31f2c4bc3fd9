import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import voronette from '../../src/library/imagemin.js';
import { scratch } from '../support/command.js';
import { photo, toSharp } from '../support/pictures.js';

const PNG = await toSharp(photo(64, 48)).withDensity(300).png().toBuffer();

test.each([
  ['--quality 10-60 --speed 10 --strip', { quality: [0.1, 0.6], speed: 10, strip: true }],
  ['--nofs --posterize 3', { dithering: false, posterize: 3 }],
  ['--floyd=0.5', { dithering: 0.5 }],
])("imagemin-pngquant's options give the bytes of the stand-in's %s", async (flags, options) => {
  const { bytes } = scratch().succeed(`pngquant ${flags} -`, { input: PNG });
  expect(await voronette(options)(PNG)).toEqual(bytes);
});

test('a picture that cannot reach the least quality is left as it is', async () => {
  expect(await voronette({ colors: 4, quality: [0.9, 1] })(PNG)).toBe(PNG);
});

test('require gives the function itself, as imagemin-pngquant did', () => {
  const script = "const made = require('voronette/imagemin'); `${typeof made()} ${made.default === made}`";
  expect(execFileSync(process.execPath, ['-p', script], { encoding: 'utf8' })).toBe('function true\n');
});

test('a file is never made larger', async () => {
  const small = await voronette({ colors: 2, dither: 'none' })(PNG);
  expect(small.length).toBeLessThan(PNG.length);
  expect(await voronette({ palette: 'web-safe' })(small)).toBe(small);
});

test('what is not PNG or GIF passes through, and a damaged file holds up no other', async () => {
  const plugin = voronette();
  for (const other of [new Uint8Array(0), Buffer.from('<svg/>')]) expect(await plugin(other)).toBe(other);
  const [cut, whole] = [plugin(PNG.subarray(0, 500)), plugin(PNG)];
  await expect(cut).rejects.toThrow(/damaged or cut off/);
  expect((await whole).length).toBeLessThan(PNG.length);
});

test.each([
  [{ verbose: true }, /no option "verbose"/],
  [{ format: 'webp' }, /an asset keeps its own/],
  [{ quality: 0.8 }, /a score such as 85, or a pair/],
  [{ quality: [65, 80] }, /rising pair from 0 to 1/],
  [{ quality: '65-80' }, /rising pair from 0 to 1/],
  [{ speed: 12 }, /speed must be a whole number from 1 to 11/],
  [{ speed: 1, effort: 1 }, /effort and speed exclude each other/],
  [{ threads: 0 }, /threads must be/],
])('%j is refused as the plugin is made', (options, message) => {
  expect(() => voronette(options)).toThrow(message);
});
