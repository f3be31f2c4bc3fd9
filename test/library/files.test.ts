import { expect, test } from 'vitest';
import { reduceFile } from '../../src/library/files.js';
import { scratch } from '../support/command.js';
import { photo, toSharp } from '../support/pictures.js';

const PNG = await toSharp(photo(64, 48)).png().toBuffer();

test.each([
  ['--palette pico-8 --dither ordered --format gif', { palette: 'pico-8', dither: 'ordered', format: 'gif' }],
  ['--max-bytes 2kB --keep ff0000,00ff00', { maxBytes: 2000, keep: ['ff0000', '#00ff00'] }],
  ['--palette 000000,ff0000', { palette: Uint8Array.of(0, 0, 0, 255, 255, 0, 0, 255) }],
])("it gives the bytes of the command's %s", async (flags, options) => {
  const { bytes } = scratch({ 'a.png': PNG }).succeed(`reduce a.png -o - ${flags}`);
  expect(Buffer.from((await reduceFile(PNG, options)).bytes)).toEqual(bytes);
});

test('a palette may be a file, and the input an ArrayBuffer', async () => {
  const here = scratch({ 'two.hex': '000000\nffffff\n' });
  const result = await reduceFile(new Uint8Array(PNG).buffer, { palette: here.path('two.hex') });
  expect(result).toMatchObject({ format: 'png', width: 64, height: 48, frames: 1, skipped: false });
  expect([...result.palette]).toEqual([0, 0, 0, 255, 255, 255, 255, 255]);
});

test('with skipIfLarger the input comes back, under its own format', async () => {
  const jpeg = await toSharp(photo(64, 48)).jpeg({ quality: 10 }).toBuffer();
  expect(await reduceFile(jpeg, { skipIfLarger: true })).toMatchObject({
    bytes: jpeg,
    format: 'jpeg',
    skipped: true,
  });
});

test.each([
  [PNG, { colours: 8 }, /no option "colours"; use .*colors/],
  [PNG, { quality: 101 }, /quality must be .* 100/],
  [PNG, { colors: 300 }, /colors must be a whole number from 2 to 256, got 300/],
  [PNG, { colors: 8, palette: 'cga' }, /exclude each other/],
  [PNG, { palette: 'nothing' }, /no file or palette called "nothing"/],
  [PNG, null, /must be an object/],
  ['photo.png', {}, /must be a file's bytes, got string/],
])('a wrong call is refused: %#', async (input, options, message) => {
  await expect(reduceFile(input, options)).rejects.toMatchObject({
    name: 'OptionError',
    message: expect.stringMatching(message),
  });
});
