import { spawnSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { expectOneLineError, scratch } from '../support/command.js';
import { npy, readNpy } from '../support/npy.js';
import { paint, pixelAt, readPixels, toSharp } from '../support/pictures.js';

const SITES = 'x,y\n0,0\n3.5,1\n';
const hasNumpy = spawnSync('/usr/bin/python3', ['-c', 'import numpy']).status === 0;

test('it writes int32 labels and float64 distances, with the shape reversed', () => {
  const here = scratch({ 'a.csv': SITES });
  const { stdout } = here.succeed('label --sites a.csv --size 4x2 --labels l.npy --distances d.npy');
  expect(stdout).toMatch(/^4×2 grid, 2 sites \(columns x, y\), l2, box-prune, .* → l\.npy, d\.npy\n$/);
  expect(readNpy(here.read('l.npy'))).toEqual({
    descr: '<i4',
    shape: [2, 4],
    data: [0, 0, 1, 1, 0, 0, 1, 1],
  });
  expect(readNpy(here.read('d.npy'))).toMatchObject({
    descr: '<f8',
    data: [0, 1, Math.sqrt(3.25), Math.sqrt(1.25), 1, Math.SQRT2, 1.5, 0.5],
  });
});

test.skipIf(!hasNumpy)('NumPy loads them, and --order adds a last axis', () => {
  const here = scratch({ 'a.csv': SITES });
  here.succeed('label --sites a.csv --size 4x2 --order 2 --labels l.npy --distances d.npy');
  const program =
    "import numpy as n; l, d = n.load('l.npy'), n.load('d.npy'); print(l.dtype, d.dtype, l.shape, l[1, 3], d[1, 3, 0])";
  expect(here.exec('/usr/bin/python3', ['-c', program]).stdout).toBe('int32 float64 (2, 4, 2) [1 0] 0.5\n');
});

test('a mask gives the same labels in every form that it can come in', async () => {
  const cells = [0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0];
  const byColumns = [0, 4, 8, 1, 5, 9, 2, 6, 10, 3, 7, 11].map((cell) => cells[cell]);
  const picture = (site, other) => toSharp(paint(4, 3, (x, y) => (cells[4 * y + x] ? site : other)));
  const forms = {
    'bool.npy': npy('|b1', [3, 4], Uint8Array.from(cells)),
    'fortran.npy': npy('<i4', [3, 4], Int32Array.from(byColumns), true),
    'big.npy': npy(
      '>f8',
      [3, 4],
      Float64Array.from(cells, (cell) => cell * 0.25),
    ),
    'packed.npy.gz': gzipSync(
      npy(
        '<u2',
        [3, 4],
        Uint16Array.from(cells, (cell) => cell * 256),
      ),
    ),
    'blue.png': await picture([0, 0, 1], [0, 0, 0]).png().toBuffer(),
    'alpha.png': await picture([0, 0, 0], [0, 0, 0, 0]).png().toBuffer(),
    'grey.png': await picture([1, 1, 1], [0, 0, 0]).removeAlpha().toColourspace('b-w').png().toBuffer(),
    'deep.png': await sharp(Uint16Array.from(cells), { raw: { width: 4, height: 3, channels: 1 } })
      .toColourspace('grey16')
      .png()
      .toBuffer(),
  };
  const here = scratch(forms);
  for (const name of Object.keys(forms)) {
    here.succeed(`label --mask ${name} --labels l.npy --force`);
    expect(readNpy(here.read('l.npy')).data, name).toEqual([8, 3, 3, 3, 8, 8, 3, 3, 8, 8, 8, 3]);
  }
});

test('spacing, origin, a subset, periods and a mask file reach the core', () => {
  const here = scratch({
    'a.csv': '10,5\n',
    'w.npy': npy('|u1', [1, 4], Uint8Array.of(1, 0, 1, 1)),
    'm.txt': '# city block\n1 0 2\n',
  });
  here.succeed(
    'label --sites a.csv --size 4x1 --origin 10,4 --spacing 2,1 --periodic x --within w.npy --metric chamfer:m.txt --distances d.npy',
  );
  expect(readNpy(here.read('d.npy')).data).toEqual([1, Infinity, 5, 3]);
});

test('pictures have a colour for each cell, and are transparent where there is no answer', async () => {
  const here = scratch({ 'a.csv': SITES });
  here.succeed('label --sites a.csv --size 8x2 --max-distance 2 --labels l.png --distances d.png');
  const [cells, map] = [await readPixels(here.read('l.png')), await readPixels(here.read('d.png'))];
  expect(pixelAt(cells, 0, 0)).toEqual(pixelAt(cells, 1, 1));
  expect(pixelAt(cells, 0, 0)).not.toEqual(pixelAt(cells, 3, 1));
  expect([pixelAt(cells, 7, 0)[3], pixelAt(map, 7, 0)[3]]).toEqual([0, 0]);
  expect(pixelAt(map, 0, 0)[1]).toBeLessThan(pixelAt(map, 1, 1)[1]);
});

test('a row with NaN is skipped and counted in a warning', () => {
  const { stdout, stderr } = scratch({ 'a.csv': 'x,y\n0,0\nNaN,1\n2,2\n' }).succeed(
    'label --sites a.csv --size 3x3 --labels l.npy --json',
  );
  expect(JSON.parse(stdout).sites).toBe(2);
  expect(stderr).toMatch(/^warning: a\.csv: skipped 1 row .* line 3/);
});

test.each([
  ['--sites a.csv --size 200000x200000x200', 1, /200000×200000×200 grid would need 32\.0 TB/],
  ['--mask huge.npy', 1, /huge\.npy: a 99999×99999 grid would need/],
  ['--mask cut.npy', 1, /cut\.npy: it ends before its data does/],
  ['--mask a.csv', 1, /a\.csv: it is a table whose rows are not .* --sites/],
  ['--sites a.csv', 2, /--size/],
  ['--sites a.csv --size 4by4', 2, /640x480/],
  ['--sites a.csv --size 4x4x4', 2, /a\.csv: cannot tell which 3 columns/],
  ['--sites a.csv --size 4x4 --algorithm separable', 2, /cannot take sites between grid points.*box-prune/],
  ['--sites a.csv --size 4x4 --metric chamfer:3-2', 2, /not a norm/],
  ['--sites a.csv --size 4x4 --order 2 --furthest', 2, /cannot be used with/],
  ['--sites a.csv --size 4x4 --distances d.txt', 2, /\.npy or \.png/],
])('label %s gets one line of error and leaves no file', (call, code, message) => {
  const here = scratch({
    'a.csv': SITES,
    'huge.npy': npy('|u1', [99999, 99999], Uint8Array.of(1)),
    'cut.npy': npy('<f8', [3, 3], Float64Array.of(1)),
  });
  expectOneLineError(here.run(`label --labels l.npy ${call}`), code, message);
  expect(here.list()).toHaveLength(3);
});
