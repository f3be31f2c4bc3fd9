/** Every parser of ours, given cut-off and altered files, answers with a result or with our own error. */
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { VoronetteError } from '../../src/core/errors.js';
import { readChamferRows } from '../../src/formats/chamfer-file.js';
import { readBmp } from '../../src/formats/image/bmp.js';
import { readNetpbm } from '../../src/formats/image/netpbm.js';
import { readPalette } from '../../src/formats/palette/read.js';
import { PALETTE_FORMATS } from '../../src/formats/palette/write.js';
import { exrImage } from '../../src/formats/exr/write.js';
import { openTable } from '../../src/formats/table/open-table.js';
import { pickColumns, readSamples } from '../../src/formats/table/samples.js';
import { decodeImage } from '../../src/node/decode.js';
import { pool } from '../../src/node/pool.js';
import { animatedPng, bmp24, bmpOf, ppmOf, stillPng } from '../support/image-files.js';
import { readStored as mask } from '../support/masks.js';
import { npy } from '../support/npy.js';
import { photo, randomPalette } from '../support/pictures.js';

async function table(bytes) {
  const opened = await openTable([bytes]);
  return readSamples(opened, pickColumns(opened.columns, 2, {}, false), undefined);
}
const palette = (bytes) => readPalette(bytes, decodeImage);
const ply = (format) =>
  `ply\nformat ${format} 1.0\nelement camera 1\nproperty uchar a\nelement vertex 2\nproperty uchar x\nproperty uchar y\nproperty uchar v\nend_header\n`;
const small = photo(5, 4);

test.each([
  ['CSV', table, 'title\n"x";y;v\n1,5;2;3\n4;"5";NA\n7;8;9\n'],
  ['gzip', table, gzipSync('x,y,v\n1,2,3\n')],
  ['.npy table', table, npy('<f4', [2, 3], new Float32Array(6), true)],
  ['.npy mask', mask, npy('>i2', [2, 3], new Int16Array(6), true)],
  [
    'structured .npy',
    table,
    npy("[('s', '<U1'), ('p', '|u1', (2,)), ('v', '|u1')]", [2], new Uint8Array(14)),
  ],
  ...(await Promise.all(
    ['rle', 'zip', 'piz'].map(async (name) => [
      `OpenEXR in ${name}`,
      mask,
      Buffer.concat(
        await exrImage(
          { size: [40, 3], values: new Float64Array(120).fill(1e-6, 50) },
          { names: ['Y'] },
          true,
          name,
        ),
      ),
    ]),
  )),
  ['text PLY', table, `${ply('ascii')}0\n1 2 3\n4 5 6\n`],
  ['binary PLY', table, `${ply('binary_little_endian')}abcdefg`],
  ['chamfer mask', readChamferRows, '1 0 3 # a\n1 1 4\n'],
  ['BMP', readBmp, bmp24(small)],
  [
    'RLE BMP',
    readBmp,
    bmpOf({
      width: 5,
      height: 2,
      depth: 8,
      method: 1,
      table: [1, 2],
      body: [2, 1, 0, 3, 0, 1, 0, 0, 0, 0, 0, 2, 1, 0, 0, 1],
    }),
  ],
  ['PPM', readNetpbm, ppmOf(small)],
  ['PNG', decodeImage, stillPng(small, { gAMA: [[100_000]], pHYs: [[1, 1], [1]] })],
  ['APNG', decodeImage, animatedPng([small, photo(2, 2)])],
  ['RIFF palette', palette, 'RIFF\x20\0\0\0PAL data\x0c\0\0\0\0\x03\x02\0abcdefgh'],
  ...(await Promise.all(
    PALETTE_FORMATS.map(async ({ title, write }) => [
      `${title} palette`,
      palette,
      await write(randomPalette(3, 1), pool),
    ]),
  )),
])('%s', async (_, parse, content) => {
  const sound = Buffer.from(content);
  await parse(sound);
  const place = fc.noBias(fc.nat(sound.length - 1));
  const byte = fc.oneof(fc.noBias(fc.nat(255)), fc.constantFrom(0, 255, ...Buffer.from('\n ,"-9')));
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(place, byte), { maxLength: 3 }),
      fc.option(place, { freq: 2 }),
      async (changes, cut) => {
        const damaged = Buffer.from(sound);
        for (const [at, value] of changes) damaged[at] = value;
        await (async () => parse(damaged.subarray(0, cut ?? undefined)))().catch((error) =>
          expect(error).toBeInstanceOf(VoronetteError),
        );
      },
    ),
    { seed: 6, numRuns: 400 },
  );
});
