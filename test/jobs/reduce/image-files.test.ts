/** From any picture to a device's own file. */
import { spawnSync } from 'node:child_process';
import { statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { identifierOf } from '../../../src/formats/image/write-c.js';
import { readPalette } from '../../../src/formats/palette/read.js';
import { readChunks } from '../../../src/formats/png/chunks.js';
import { writeIndexedPng } from '../../../src/formats/png/write-indexed.js';
import { formatOfOutput } from '../../../src/jobs/reduce/output-formats.js';
import { reduceFile } from '../../../src/library/files.js';
import { decodeImage } from '../../../src/node/decode.js';
import { pool } from '../../../src/node/pool.js';
import { scratch } from '../../support/command.js';
import { hasProgram, hasPython } from '../../support/judges.js';
import { paint, photo, pixelAt, readPixels, rgba, toSharp } from '../../support/pictures.js';

const pngOf = (image) => toSharp(image).png().toBuffer();
const reduced = async (file, options) => readPixels((await reduceFile(file, options)).bytes);
const chunksOf = (file) =>
  Object.fromEntries(readChunks(file).map(({ type, data }) => [type, Buffer.from(data).toString('latin1')]));
const PHOTO = await pngOf(photo(37, 21));

function withChunks(png, chunks) {
  const made = Object.entries(chunks).map(([type, data]) => {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), Buffer.from(data), Buffer.alloc(4)]);
    bytes.writeUInt32BE(bytes.length - 12);
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
    return bytes;
  });
  return Buffer.concat([png.subarray(0, 33), ...made, png.subarray(33)]);
}

describe('resizing', () => {
  test.each([
    [{ resize: '74x' }, 74, 42],
    [{ resize: 'x7' }, 12, 7],
    [{ resize: '20x20' }, 20, 11],
    [{ resize: '20x20', fit: 'cover' }, 20, 20],
    [{ resize: '20x20', fit: 'contain' }, 20, 20],
  ])('%o gives %i×%i', async (options, width, height) => {
    expect(await reduced(PHOTO, options)).toMatchObject({ width, height });
  });

  test('and a backdrop mix light, and no hidden colour bleeds', async () => {
    const stripes = await pngOf(paint(64, 64, (x) => (x % 2 ? [255, 255, 255] : [0, 0, 0])));
    expect(pixelAt(await reduced(stripes, { resize: '8x' }), 4, 4)).toEqual([188, 188, 188, 255]);
    const veil = await pngOf(paint(64, 32, (x) => (x % 2 ? [255, 255, 255] : [255, 0, 0, 0])));
    const shown = await reduced(veil, { resize: '8x8', fit: 'contain', background: 'black' });
    expect([pixelAt(shown, 4, 4), pixelAt(shown, 4, 0)]).toEqual([
      [188, 188, 188, 255],
      [0, 0, 0, 255],
    ]);
  });
});

describe('SVG', () => {
  const svg = (root, inner) =>
    Buffer.from(
      `<?xml version="1.0"?><!-- a --><svg xmlns="http://www.w3.org/2000/svg" ${root}>${inner}</svg>`,
    );

  test.each(['width="4" height="2"', 'viewBox="0 0 4 2"', 'width="8mm" height="4mm" viewBox="0 0 4 2"'])(
    'with %s is drawn at the size asked',
    async (root) => {
      const shown = await reduced(svg(root, '<rect width="1.5" height="2" fill="#f00"/>'), {
        resize: '800x',
        background: 'white',
      });
      expect([shown.width, pixelAt(shown, 290, 200), pixelAt(shown, 310, 200)]).toEqual([
        800,
        [255, 0, 0, 255],
        [255, 255, 255, 255],
      ]);
    },
  );

  const FILLED = '<rect x="-1e5" y="-1e5" width="2e5" height="2e5" fill="teal"/>';

  test.each([
    ['viewBox="0 0 1 0.6"', '400x', 400, 240],
    ['width="210mm" height="297mm" viewBox="0 0 210 297"', 'x7', 5, 7],
    ['width="2in" height="1in"', undefined, 192, 96],
    ['width="2in" height="1in"', '333x', 333, 167],
    ['width="30.5" viewBox="0,0,61,21"', undefined, 31, 11],
    ['width="100%" height="100%" viewBox="0 0 90000 3000"', '90x', 90, 3],
  ])('with %s at %s has its own shape, and no translucent rim', async (root, resize, width, height) => {
    const inner = root.includes('viewBox') ? '<rect width="100%" height="100%" fill="teal"/>' : FILLED;
    const { palette, ...result } = await reduceFile(svg(root, inner), { resize });
    expect(result).toMatchObject({ width, height, warnings: [] });
    expect([...palette]).toEqual([0, 128, 128, 255]);
  });

  test('says when it was drawn smaller, or without its HTML', async () => {
    const { warnings } = await reduceFile(
      svg('viewBox="0 0 409600 100"', '<foreignObject width="9" height="9"/>'),
    );
    expect(warnings.join()).toMatch(/without the HTML.*drawn at 4096×1;/);
  });

  test('is as sharp in a GIF, in an animation and with a shared palette', async () => {
    const half = (fill) =>
      svg('viewBox="0 0 4 2"', `<rect width="4" height="2"/><rect width="1.5" height="2" fill="${fill}"/>`);
    const here = scratch({ 'a.svg': half('#f00'), 'b.svg': half('#00f') });
    const colours = (words) =>
      JSON.parse(here.succeed(`reduce ${words} --resize 80x --json`).stdout.split('\n')[0]).colors;
    expect((await reduceFile(half('#f00'), { resize: '80x', format: 'gif' })).palette.length).toBe(8);
    expect(colours('a.svg b.svg --shared-palette')).toBe(3);
    expect(colours('a.svg b.svg --fps 2 -o both.gif')).toBeLessThan(5);
  });

  test('shows an embedded picture, and only names one from the disk', async () => {
    const path = join(scratch({ 'a.png': PHOTO }).folder, 'a.png');
    const holding = (address) =>
      reduceFile(svg('width="37" height="21"', `<image href="${address}" width="37" height="21"/>`));
    expect(
      (await holding(`data:image/png;base64,${PHOTO.toString('base64')}`)).palette.length,
    ).toBeGreaterThan(400);
    const { palette, warnings } = await holding(path);
    expect([...palette]).toEqual([0, 0, 0, 0]);
    expect(warnings.join()).toMatch(/outside the file/);
  });

  test('in a folder is read, while other pictures are named', () => {
    const here = scratch({ 'a.svg': svg('width="4" height="2"', ''), 'b.heic': 'x', 'c.tga': 'x' });
    expect(here.succeed('reduce .').stderr).toMatch(/b.heic, c.tga: an image in an unsupported format/);
    expect(here.list()).toContain('a-reduced.png');
  });
});

describe.each(['bw', 'e-paper-3', 'e-paper-7', 'ega'])("a device's files on %s", async (palette) => {
  const as = async (format) => (await reduceFile(PHOTO, { palette, format, identifier: '2 */ é-int' })).bytes;
  const rgb = async () =>
    sharp(await as('png'))
      .removeAlpha()
      .toColourspace('srgb')
      .raw()
      .toBuffer();

  test.skipIf(!hasPython('PIL'))('Pillow reads the BMP and the raw indices', async () => {
    const here = scratch({ 'a.bmp': await as('bmp'), 'a.raw': await as('raw') });
    const script = `import sys; from PIL import Image
bmp = Image.open('a.bmp'); data = open('a.raw', 'rb').read(); bits = len(data) // 21 * 8 // 37
raw = Image.frombytes('P', bmp.size, data, 'raw', 'P' if bits == 8 else f'P;{bits}'); raw.putpalette(bmp.getpalette() or [0] * 3 + [255] * 3)
sys.stdout.buffer.write(bmp.convert('RGB').tobytes() + raw.convert('RGB').tobytes())`;
    expect(here.exec('/usr/bin/python3', ['-c', script]).bytes).toEqual(
      Buffer.concat([await rgb(), await rgb()]),
    );
  });

  test.skipIf(!hasProgram('gcc'))('a C program draws the header', async () => {
    const program = `#include <stdio.h>
#include "a.h"
#include "a.h"
int main(void) {
  const int bits = IMAGE_2_E_INT_BITS_PER_PIXEL;
  for (int y = 0; y < IMAGE_2_E_INT_HEIGHT; y++) for (int at = 0; at < bits * IMAGE_2_E_INT_WIDTH; at += bits) {
    const int byte = image_2_e_int_indices[y * IMAGE_2_E_INT_BYTES_PER_ROW + at / 8];
    fwrite(image_2_e_int_palette[(byte >> (8 - bits - at % 8)) & ((1 << bits) - 1)], 1, 3, stdout);
  }
}
`;
    const here = scratch({ 'a.h': await as('c'), 'main.c': program });
    expect(here.exec('gcc', ['-std=c99', '-Wall', '-Wextra', '-pedantic', '-Werror', 'main.c']).status).toBe(
      0,
    );
    expect(here.exec(join(here.folder, 'a.out'), []).bytes).toEqual(await rgb());
  });
});

test('channel bits as text are refused with what to give', () =>
  expect(reduceFile(PHOTO, { channelBits: '5,6,5' })).rejects.toThrow(/an array such as/));

test('any name gives an identifier, and an output name its format or a refusal', () => {
  for (const name of ['', '-', '9', '_A', 'int', 'size', '猫', 'a\n#b', 'x'.repeat(300)])
    expect(identifierOf(name)).toMatch(/^[a-z]\w{0,59}$/);
  expect(['a.h', 'a.BMP', 'a.bin', 'a.tmp'].map((name) => formatOfOutput(name, undefined))).toEqual([
    'c',
    'bmp',
    'raw',
    undefined,
  ]);
  for (const name of ['a.pbm', 'a.jpg', 'a.svg'])
    expect(() => formatOfOutput(name, undefined)).toThrow(/does not suit/);
});

test('an indexed file keeps its indices, with entries that are alike or unused', async () => {
  const palette = rgba([255, 255, 255], [9, 9, 9], [255, 0, 0], [9, 9, 9], [0, 0, 255]);
  const indices = Uint8Array.of(3, 1, 0, 4, 1, 3);
  const png = await writeIndexedPng(pool, { width: 3, height: 2, palette, indices });
  const bmp = (await reduceFile(png, { format: 'bmp' })).bytes;
  expect((await decodeImage((await reduceFile(bmp)).bytes)).stored).toEqual({ palette, indices });
  expect((await reduceFile(png, { colors: 2 })).palette.length).toBe(8);
  expect((await decodeImage((await reduceFile(png, { background: 'white' })).bytes)).stored.indices).toEqual(
    indices,
  );
});

test.skipIf(!hasPython('PIL')).each(['interlace=False', 'interlace=True, transparency=3'])(
  'so does a GIF with %s',
  async (how) => {
    const here = scratch({});
    const script = `from PIL import Image
image = Image.frombytes('P', (17, 19), bytes(at * 5 % 7 for at in range(17 * 19)))
image.putpalette([200, 9, 9, 0, 0, 0, 255, 255, 255, 9, 9, 9, 0, 0, 0, 1, 2, 3, 90, 9, 200, 7, 7, 7])
image.save('a.gif', optimize=False, ${how})`;
    here.exec('/usr/bin/python3', ['-c', script]);
    const { indices, palette } = (await decodeImage((await reduceFile(here.read('a.gif'))).bytes)).stored;
    expect(indices).toEqual(Uint8Array.from({ length: 17 * 19 }, (_, at) => (at * 5) % 7));
    expect([palette.length, palette[15]]).toEqual([28, how.includes('transparency') ? 0 : 255]);
  },
);

test.each([
  { colors: 8 },
  { palette: 'cga', format: 'gif' },
  { palette: 'pico-8' },
  { palette: 'bw', dither: 'ordered' },
])('enlarged pixel art keeps whole blocks, given %o', async (options) => {
  const art = photo(24, 24);
  const shown = await reduced(await pngOf(paint(96, 96, (x, y) => pixelAt(art, x >> 2, y >> 2))), options);
  expect(Buffer.from(paint(96, 96, (x, y) => pixelAt(shown, x & ~3, y & ~3)).data).equals(shown.data)).toBe(
    true,
  );
});

describe('code points', async () => {
  const orange = await pngOf(paint(16, 16, () => [200, 100, 50]));

  test("a PNG's give its colours, and a warning for HDR", async () => {
    expect(pixelAt(await reduced(withChunks(orange, { cICP: [12, 13, 0, 1] })), 0, 0)).toEqual([
      215, 93, 31, 255,
    ]);
    expect(pixelAt(await reduced(withChunks(orange, { cICP: [1, 13, 0, 1] })), 0, 0)).toEqual([
      200, 100, 50, 255,
    ]);
    for (const transfer of [16, 18])
      expect((await reduceFile(withChunks(orange, { cICP: [9, transfer, 0, 1] }))).warnings.join()).toMatch(
        /HDR/,
      );
  });

  test.skipIf(!hasProgram('ffmpeg'))(
    "so do an AVIF's, and an animated one is not called damaged",
    async () => {
      const here = scratch({ 'a.png': orange });
      const ffmpeg = (words) => spawnSync('ffmpeg', words.split(' '), { cwd: here.folder });
      ffmpeg('-i a.png -crf 0 -pix_fmt gbrp -color_primaries smpte432 -color_trc iec61966-2-1 a.avif');
      pixelAt(await reduced(here.read('a.avif')), 8, 8).forEach((level, at) =>
        expect(Math.abs(level - [215, 93, 31, 255][at])).toBeLessThan(3),
      );
      ffmpeg('-loop 1 -i a.png -frames:v 3 -pix_fmt yuv420p b.avif');
      expect(await reduceFile(here.read('b.avif')).then(({ warnings }) => warnings.join(), String)).toMatch(
        /animated AVIF.* unsupported/,
      );
    },
  );
});

describe('metadata', () => {
  const noted = withChunks(PHOTO, { sRGB: [0], tEXt: 'Author\0someone', prVt: 'ours', unSF: 'stale' });

  test('is kept when asked for, and what cannot be is named', async () => {
    expect(chunksOf((await reduceFile(noted)).bytes)).not.toHaveProperty('tEXt');
    const { bytes, warnings } = await reduceFile(noted, { metadata: 'all' });
    expect(chunksOf(bytes)).toMatchObject({ tEXt: 'Author\0someone', prVt: 'ours' });
    expect(warnings.join()).toMatch(/unSF chunk/);
  });

  test.each(['png', 'webp'])("a JPEG's Exif goes into a %s, upright", async (format) => {
    const jpeg = await sharp(PHOTO)
      .withMetadata({ orientation: 6 })
      .withExifMerge({ IFD0: { Artist: 'someone' } })
      .jpeg()
      .toBuffer();
    const { exif, orientation, width } = await sharp(
      (await reduceFile(jpeg, { metadata: 'all', format })).bytes,
    ).metadata();
    expect([exif.includes('someone'), orientation, width]).toEqual([true, 1, 21]);
  });

  test("a fax's two densities are carried", async () => {
    const fax = await sharp(PHOTO)
      .tiff({ xres: 204 / 25.4, yres: 98 / 25.4 })
      .toBuffer();
    expect((await decodeImage((await reduceFile(fax)).bytes)).density).toEqual({
      x: 8031,
      y: 3858,
      inMetres: true,
    });
  });

  test('a replaced file keeps its time with --keep-time', () => {
    const here = scratch({ 'a.png': PHOTO });
    const [path, time] = [join(here.folder, 'a.png'), new Date('2016-03-04T05:06:07Z')];
    utimesSync(path, time, time);
    here.succeed('reduce a.png -o a.png --force --keep-time');
    expect([statSync(path).mtime, 'PLTE' in chunksOf(here.read('a.png'))]).toEqual([time, true]);
  });

  test('the stand-in for pngquant keeps it unless told to strip, maps to a photo, and gives its version first', () => {
    const here = scratch({ 'a.png': noted });
    here.succeed('pngquant --strip --map a.png -o b.png 12 a.png');
    expect(chunksOf(here.read('b.png')).PLTE.length).toBe(36);
    expect(chunksOf(here.read('b.png'))).not.toHaveProperty('prVt');
    here.succeed('pngquant -f --ext .png a.png');
    expect(chunksOf(here.read('a.png'))).toMatchObject({ sRGB: '\0', tEXt: 'Author\0someone', prVt: 'ours' });
    expect(here.succeed('pngquant --version').stdout).toMatch(/^2\.17\.0 \(voronette \d/);
  });
});

test('a style sheet gives every colour, or names it', async () => {
  const css = `/* #111 */ :root { --a: #f00; --b: rgb(0 128 0); --c: hsl(240deg, 100%, 50%); --d: White; --e: var(--red); --f: rgb(var(--x)) }
    a:hover, #fade { font: 1em Orange; border: 1px solid #0008; background: url(a.png#123) }`;
  const warnings = [];
  expect(await readPalette(Buffer.from(css), decodeImage, (text) => warnings.push(text))).toEqual(
    rgba([255, 0, 0], [0, 128, 0], [0, 0, 255], [255, 255, 255], [0, 0, 0, 136]),
  );
  expect(warnings.join()).toMatch(/without "rgb\(var\(--x\)\)"/);
});
