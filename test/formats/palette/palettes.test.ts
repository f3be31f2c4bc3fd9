import { expect, test } from 'vitest';
import { paletteToHex } from '../../../src/core/colour/hex.js';
import { builtInPalette, PALETTE_NAMES } from '../../../src/core/palette/built-in.js';
import { readPalette } from '../../../src/formats/palette/read.js';
import { PALETTE_FORMATS } from '../../../src/formats/palette/write.js';
import { decodeImage } from '../../../src/node/decode.js';
import { encodePng } from '../../../src/library/index.js';
import { pool } from '../../../src/node/pool.js';
import { bmpOf, stillPng } from '../../support/image-files.js';
import { paint, photo, randomPalette, rgba } from '../../support/pictures.js';

const read = async (file) => paletteToHex(await readPalette(Buffer.from(file), decodeImage));

const LEVELS = [
  [255, 0, 51],
  [0, 0, 0],
  [0, 102, 255],
];
const act = (tail = []) => Buffer.concat([Buffer.from(LEVELS.flat()), Buffer.alloc(759), Buffer.from(tail)]);

function aseBlock(type, name, model = '', values = []) {
  const body = Buffer.concat([
    Buffer.from([0, name.length + 1]),
    Buffer.from(`${name}\0`, 'utf16le').swap16(),
    Buffer.from(model),
    Buffer.from(Float32Array.from(values).buffer).swap32(),
    Buffer.alloc(model ? 2 : 0),
  ]);
  return Buffer.concat([Buffer.from([type >> 8, type & 255, 0, 0, 0, body.length]), body]);
}

test.each(
  Object.entries({
    GIMP: 'GIMP Palette\nName: Näme\nColumns: 4\n# note\n255   0  51\tRose 1\n  0   0   0\n0 102 255 200 Blue\n',
    'UTF-16 GIMP': Buffer.from('\ufeffGIMP Palette\r\n255 0 51\r\n0 0 0\r\n0 102 255', 'utf16le'),
    'JASC with a wrong count': 'JASC-PAL\r\n0100\r\n256\r\n255 0 51\r\n0 0 0\r\n0 102 255\r\n',
    'RIFF with flags': Buffer.concat([
      Buffer.from('RIFF\x20\0\0\0PAL data\x10\0\0\0\0\x03\x03\0'),
      Buffer.from(LEVELS.flatMap((levels) => [...levels, 4])),
    ]),
    'padded .act': act(),
    'counted .act': act([0, 3, 255, 255]),
    '.ase with an open group': Buffer.concat([
      Buffer.from('ASEF\0\x01\0\0\0\0\0\x04'),
      aseBlock(0xc001, 'Grüppe'),
      aseBlock(1, 'a', 'RGB ', [1, 0, 0.2]),
      aseBlock(1, '', 'Gray', [0]),
      aseBlock(1, 'c', 'CMYK', [1, 0.6, 0, 0]),
    ]),
    hex: '#FF0033\n\n000000\r\n0066fF',
    'Paint.NET': '; paint.net Palette File\n;Colors: 3\nFFFF0033\nFF000000\nff0066ff\n',
    JSON: '[[255, 0, 51], "#000", "0066ff"]',
    'indexed PNG': await encodePng({
      width: 1,
      height: 1,
      palette: rgba(...LEVELS),
      indices: Uint8Array.of(2),
    }),
    'indexed BMP': bmpOf({ width: 1, height: 1, depth: 8, table: [0xff0033, 0, 0x66ff], body: [2, 0, 0, 0] }),
    'true-colour image': stillPng(paint(5, 1, (x) => LEVELS[[0, 0, 1, 0, 2][x]])),
  }),
)('a %s palette is read in its order', async (_, file) => {
  expect(await read(file)).toEqual(['#ff0033', '#000000', '#0066ff']);
});

test('alpha is read where a format has it', async () => {
  expect(await read('GIMP Palette\nChannels: RGBA\n1 2 3 4 Name\n')).toEqual(['#01020304']);
  expect(await read('; x\n80010203\n')).toEqual(['#01020380']);
  expect(await read(act([0, 2, 0, 1]))).toEqual(['#ff0033', '#00000000']);
});

test.each(PALETTE_FORMATS)('$title is read back as it was written', async ({ write, keepsAlpha }) => {
  const translucent = [randomPalette(20, 1).fill(9, 3, 4), rgba([1, 2, 3, 4])];
  for (const palette of [
    randomPalette(1, 1),
    randomPalette(17, 2),
    randomPalette(256, 3),
    ...(keepsAlpha ? translucent : []),
  ]) {
    expect(await read(await write(palette, pool))).toEqual(paletteToHex(palette));
  }
});

test('a JSON palette of version 1 opens whole', async () => {
  expect(await read('{ "version": 1, "colors": ["#010203", "#04050607"] }')).toEqual([
    '#010203',
    '#04050607',
  ]);
});

test.each(
  [
    ['', /holds 0 colours/],
    ['GIMP Palette\n1 2 300\n', /line 2: "1 2 300" is not a colour/],
    ['ff0000\n'.repeat(257), /holds 257 colours/],
    ['ff0000\n'.repeat(200_000), /too large to be a palette/],
    ['{"version": 2}', /version 2; update Voronette/],
    ['RIFF\0\0\0\0PAL data\0\0\0\0\0\x03\xff\x7f', /ends before its colours/],
    [stillPng(photo()), /more than 256 colours/],
  ].map(([file, message]) => ({ file, message })),
)('a file is refused with $message', ({ file, message }) => expect(read(file)).rejects.toThrow(message));

test('built-in palettes have distinct colours and forgiving names', () => {
  const sizes = Object.fromEntries(
    PALETTE_NAMES.map((name) => [name, new Set(paletteToHex(builtInPalette(name))).size]),
  );
  expect(sizes).toMatchObject({
    'web-safe': 216,
    'black-and-white': 2,
    greys: 256,
    cga: 16,
    ega: 64,
    'game-boy': 4,
    'pico-8': 16,
    'e-paper-7': 7,
  });
  expect(
    ['GameBoy', 'PICO8', 'bw', 'gray-8', 'toString'].map((name) => builtInPalette(name)?.length / 4),
  ).toEqual([4, 16, 2, 8, NaN]);
});
