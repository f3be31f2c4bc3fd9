import { expect, test } from 'vitest';
import { reduce } from '../../src/library/index.js';
import { expectOneLineError, scratch } from '../support/command.js';
import { bytesOf, photo, readPixels, toSharp } from '../support/pictures.js';

const png = await toSharp(photo()).png().toBuffer();

test("it writes the library's pixels beside the input, and prints colours, bytes, PSNR and time", async () => {
  const here = scratch({ 'a.png': png });
  const { stdout, stderr } = here.succeed('reduce a.png --colors 32');
  expect(stdout).toMatch(
    /^a\.png → a-reduced\.png: 32 colours, [\d.]+ kB → [\d.]+ kB.*PSNR [\d.]+ dB, [\d.]+ m?s\n$/,
  );
  expect(stderr).toBe('');
  expect(bytesOf(await readPixels(here.read('a-reduced.png')))).toEqual(
    bytesOf(await reduce(photo(), { colors: 32 })),
  );
});

test('--json gives the same facts to programs, and --quiet gives none', () => {
  const here = scratch({ 'a.png': png, 'two.hex': '#FFffff\r\n000080\r\n' });
  const record = JSON.parse(here.succeed('reduce a.png -o b.png --palette two.hex --json').stdout);
  expect(record).toMatchObject({
    colors: 2,
    palette: ['#ffffff', '#000080'],
    bytesBefore: png.length,
    bytesAfter: here.read('b.png').length,
  });
  expect(here.succeed('reduce a.png --quiet')).toMatchObject({ stdout: '', stderr: '' });
});

test('the file is the same without SIMD and on one thread', () => {
  const here = scratch({ 'a.png': png });
  here.succeed('reduce a.png -o fast.png');
  here.succeed('reduce a.png -o plain.png --threads 1', { env: { ...process.env, VORONETTE_SIMD: '0' } });
  expect(here.read('plain.png')).toEqual(here.read('fast.png'));
});

test('an existing file is replaced only with --force', () => {
  const here = scratch({ 'a.png': png, 'b.png': 'mine' });
  expectOneLineError(here.run('reduce a.png -o b.png'), 1, /b\.png: it already exists; add --force/);
  expect(String(here.read('b.png'))).toBe('mine');
  here.succeed('reduce a.png -o b.png --force');
  expect(String(here.read('b.png').subarray(1, 4))).toBe('PNG');
});

test.each([
  ['reduce missing.png', 1, /missing\.png: no such file/],
  ['reduce empty.png', 1, /empty\.png: the file is empty/],
  ['reduce cut.png', 1, /cut\.png: the image is damaged or cut off/],
  ['reduce text.png', 1, /text\.png: it is not an image/],
  ['reduce a\nb.png', 1, /a\\x0ab\.png: no such file/],
  ['reduce a.png -o nowhere/b.png', 1, /cannot write nowhere\/b\.png: its folder does not exist/],
  ['reduce a.png -o a.png/b.png', 1, /cannot write a\.png\/b\.png/],
  ['reduce a.png --palette bad.hex', 1, /bad\.hex: line 2: "red" is not a colour/],
  ['reduce a.png --colors 300', 2, /colors must be a whole number from 2 to 256, got 300/],
  ['reduce a.png --colors many', 2, /--colors.*many/],
  ['reduce a.png --colours 8', 2, /unknown option '--colours' \(Did you mean --colors\?\)/],
  ['reduce a.png --threads 0', 2, /threads must be/],
  ['reduce a.png cut.png -o b.png', 2, /--out-dir/],
  ['reduce', 2, /missing required argument/],
  ['shrink a.png', 2, /unknown command/],
])('%j gets one line of error and leaves no file', (call, code, message) => {
  const here = scratch({
    'a.png': png,
    'empty.png': '',
    'cut.png': png.subarray(0, 5000),
    'text.png': 'hello',
    'bad.hex': 'ff0000\nred\n',
  });
  const before = here.list();
  expectOneLineError(here.run(call), code, message);
  expect(here.list()).toEqual(before);
});
