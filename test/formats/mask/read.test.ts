import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { VoronetteError } from '../../../src/core/errors.js';
import { joinBytes } from '../../../src/formats/byte-stream.js';
import { niftiFile } from '../../../src/formats/nifti/write.js';
import { readDirectories } from '../../../src/formats/tiff/directory.js';
import { seekableOf } from '../../../src/formats/seekable.js';
import { tiffFile } from '../../../src/formats/tiff/write.js';
import { ROOT, scratch } from '../../support/command.js';
import { hasJudges, hasLibtiff, python, readStored } from '../../support/masks.js';
import { npy } from '../../support/npy.js';

const KINDS = ['tiff', 'nifti', 'numpy', 'images', ...(hasLibtiff ? ['libtiff'] : [])];

test.skipIf(!hasJudges).each(KINDS)(
  '%s: every file gives its stored numbers, or is refused with the cause',
  async (kind) => {
    const here = scratch();
    const { stdout, stderr } = here.exec('/usr/bin/python3', [
      `${ROOT}test/formats/mask/write-masks.py`,
      kind,
    ]);
    expect(stdout, stderr).toMatch(/^\{"/);
    for (const [name, { refusal, ...expected }] of Object.entries(JSON.parse(stdout))) {
      const file = here.read(name);
      const read = await readStored(file).then(
        (mask) => ({ ...mask, values: [...mask.values] }),
        (error) => ({ refusal: error.message }),
      );
      if (refusal) expect.soft(read.refusal, name).toMatch(new RegExp(refusal));
      else expect.soft(read.refusal ?? read, name).toMatchObject(expected);
      if (refusal || name.endsWith('.csv')) continue;
      // Half a file is refused, unless that half holds all the cells.
      const half = await readStored(file.subarray(0, file.length >> 1)).catch((error) => error);
      if (half instanceof Error) expect.soft(half, name).toBeInstanceOf(VoronetteError);
      else expect.soft([...half.values], name).toEqual(expected.values);
    }
  },
);

test('an interlaced PNG of any size and depth gives what the plain one does', async () => {
  for (const [width, height, channels] of [
    [1, 1, 1],
    [3, 2, 3],
    [9, 17, 1],
    [20, 11, 4],
  ]) {
    const data = new Uint8Array(width * height * channels).map((_, at) => 85 * ((at * at + 1) % 4));
    for (const [space, options] of [
      ['srgb', {}],
      ['rgb16', {}],
      ['b-w', {}],
      ['srgb', { colours: 4 }],
    ]) {
      const image = sharp(data, { raw: { width, height, channels } }).toColourspace(space);
      const read = async (progressive) => readStored(await image.png({ ...options, progressive }).toBuffer());
      expect(await read(true)).toEqual(await read(false));
    }
  }
});

const ESRI =
  'NCOLS 3\r\nNROWS 2\r\nxllcenter 10\r\nyllcenter 20\r\ncellsize 2,5\r\nNODATA_value -9999\r\n 0 1,5 -9999\r\n0 0 7\r\n';

test.each([
  ['an ESRI grid', ESRI, [0, 1.5, -9999, 0, 0, 7]],
  ['a PGM of few levels', 'P2 3 2 7 0 1 2 0 0 7\n', [0, 1, 2, 0, 0, 7]],
  ['a matrix with empty cells', '0,,2\nNaN,,7\n', [0, NaN, 2, NaN, NaN, 7]],
  ['a matrix whose first row is NaN', 'nan nan nan\n0 1 7\n', [NaN, NaN, NaN, 0, 1, 7]],
  ['a matrix under a title', 'Cells,,\n,,\n0,1,2\n0,0,7\n', [0, 1, 2, 0, 0, 7]],
  ['a matrix whose last row is empty', '0,1,7\n,,\n\n', [0, 1, 7, NaN, NaN, NaN]],
  ["pandas' matrix", ',0,1,2\n0,0,1,2\n1,0,0,7\n', [0, 1, 2, 0, 0, 7]],
  ['a matrix whose lines end in a separator', '0;1,5;2;\n0;0;7;\n', [0, 1.5, 2, 0, 0, 7]],
  [
    'cells with the value first and a remark',
    'v,x,y,note,\n0,0,0,a,\n1,1,0,a,\n2,2,0,a,\n0,0,1,a,\n0,1,1,a,\n7,2,1,a,\n',
    [0, 1, 2, 0, 0, 7],
  ],
  ['cells with y fastest', 'y,x,v\n0,0,0\n1,0,0\n0,1,1\n1,1,\n0,2,2\n1,2,7\n', [0, 1, 2, 0, NaN, 7]],
  [
    'a big-endian PFM',
    Buffer.concat([
      Buffer.from('Pf\n3 2\n1.0\n'),
      Buffer.from(Float32Array.of(0, 0, 7, 0, 1, 2).buffer).swap32(),
    ]),
    [0, 1, 2, 0, 0, 7],
  ],
])('%s is a grid of 3×2', async (_, content, values) => {
  const mask = await readStored(content);
  expect([mask.size, [...mask.values]]).toEqual([[3, 2], values]);
});

test.each([
  ['', /empty/],
  ['\x89HDF\r\n\x1a\n', /its format.* is unsupported/],
  ['NRRD0004\n', /NRRD, is unsupported/],
  [ESRI.slice(0, -3), /ends before its data does/],
  [`${ESRI}1`, /more numbers than the 3×2/],
  ['0,1,0\n0,one,0\n1,1,1\n', /line 2.*"one" is not a number/],
  ['x,y,r,g,b\n0,0,1,1,1\n1,0,1,1,1\n0,1,1,1,1\n1,1,1,1,1\n', /YXC .*3 channels/],
  ['x,y\n0,0\n3.5,1\n', /give points with --sites/],
  ['x,y,v\n0,0,1\n1,0,1\n0,1,1\n', /not the cells of a whole grid/],
])('%j is refused', async (text, message) => {
  await expect(readStored(text)).rejects.toThrow(message);
});

const VALUES = Uint8Array.from({ length: 27 }, (_, cell) => cell);
const GEOMETRY = { calibration: { spacing: [0.25, 0.5, 2], unit: 'µm' } };

async function written(write, size = [3, 3, 3], ...rest) {
  const pieces = [];
  for await (const piece of write({ size, type: 'u1', pieces: [VALUES], geometry: GEOMETRY }, ...rest))
    pieces.push(piece);
  return Buffer.from(joinBytes(pieces));
}

test('a TIFF that would pass 4 GB is a BigTIFF, and reads the same', async () => {
  const [classic, big] = [await written(tiffFile), await written(tiffFile, undefined, 100)];
  expect([classic[2], big[2]]).toEqual([42, 43]);
  for (const file of [classic, big])
    expect(await readStored(file)).toMatchObject({ values: VALUES, ...GEOMETRY });
  if (!hasJudges) return;
  python(
    scratch({ 'a.tif': big }),
    "import tifffile; assert (tifffile.imread('a.tif') == np.arange(27).reshape(3, 3, 3)).all()",
  );
});

test('a header that claims more than its file can hold is refused before any cell is read', async () => {
  const scan = await written(niftiFile, [900, 900, 900]);
  const array = npy('|u1', [900, 900, 900], VALUES);
  const tiff = await written(tiffFile, [30_000, 30_000]);
  const png = await sharp({ create: { width: 4000, height: 4000, channels: 3, background: 'black' } })
    .png()
    .toBuffer();
  const inflate = () => expect.unreachable();
  for (const file of [scan, gzipSync(scan), array, gzipSync(array), tiff, png.subarray(0, -20)])
    await expect(readStored(file, { inflate })).rejects.toThrow(/ends before its (data does|last chunk)/);
});

test('a gzipped NIfTI may have several members, and a cut one is told by its end', async () => {
  const scan = await written(niftiFile);
  const members = Buffer.concat([gzipSync(scan.subarray(0, 360)), gzipSync(scan.subarray(360))]);
  expect((await readStored(members)).values).toEqual(VALUES);
  const large = Buffer.concat([await written(niftiFile, [100, 100, 100]), Buffer.alloc(1e6, 200)]);
  await expect(readStored(gzipSync(large, { level: 0 }).subarray(0, -99))).rejects.toThrow(/ends before/);
});

test('a cut gzip file is refused before it is unpacked, wherever it is cut', async () => {
  const cells = new Uint8Array(200 ** 3).fill(3, 1e6, 2e6);
  const scan = Buffer.concat([await written(niftiFile, [200, 200, 200]), cells]);
  for (const file of [gzipSync(scan), gzipSync(npy('|u1', [200, 200, 200], cells))]) {
    // Unpacking would end in another message, which speaks of gzip.
    for (let cut = 5; cut < 40; cut++) {
      const padded = Buffer.concat([file.subarray(0, -cut), Buffer.alloc(4)]);
      await expect(readStored(padded)).rejects.toThrow(/ends before its data does/);
    }
  }
  const text = gzipSync('0,1\n'.repeat(50), { level: 0 });
  await expect(readStored(text.subarray(0, -20))).rejects.toThrow(/ends before its data does/);
});

test('pages that form a circle are refused', async () => {
  const file = await written(tiffFile, [27]);
  file.writeUInt32LE(8, 10 + 12 * file.readUInt16LE(8));
  expect(() => readDirectories(seekableOf(file))).toThrow(/circle/);
});

test('an altered file gives a mask or our own error, and a cut one always the error', async () => {
  const image = sharp(VALUES, { raw: { width: 9, height: 3, channels: 1 } });
  const files = [
    await written(tiffFile),
    await written(niftiFile),
    await image.tiff({ compression: 'lzw' }).toBuffer(),
    await image.png({ colours: 4 }).toBuffer(),
  ];
  const checkSize = (size) => {
    if (size.reduce((a, b) => a * b) > 1e6) throw new VoronetteError('too large');
  };
  for (const sound of files) {
    const place = fc.noBias(fc.nat(sound.length - 1));
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 3 }),
        place,
        async (changes, cut) => {
          const altered = Buffer.from(sound);
          for (const [at, value] of changes) altered[at] = value;
          const mask = await readStored(altered, { checkSize }).catch((error) => error);
          if (mask instanceof Error) expect(mask).toBeInstanceOf(VoronetteError);
          else expect(mask.values).toHaveLength(mask.size.reduce((a, b) => a * b));
          await expect(readStored(sound.subarray(0, Math.min(cut, sound.length - 60)))).rejects.toThrow(
            VoronetteError,
          );
        },
      ),
      { seed: 13, numRuns: 200 },
    );
  }
});
