/**
 * The first promise: all that release 0.1.0's manual describes keeps working. Every expectation here holds for that
 * release's own build. Add to them, and change none. Reduced pixels and the choices of `auto` are free to improve.
 */
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { ROOT, scratch } from '../support/command.js';
import { readNpy } from '../support/npy.js';
import { photo, toSharp } from '../support/pictures.js';

const FILES = {
  'a.png': await toSharp(photo(48, 32)).png().toBuffer(),
  'points.csv': 'x;y;height;kind\n0,5;0,5;10;a\n2,5;0,5;20;a\n1;1;99;b\n',
  'mask.pgm': 'P2\n3 1\n255\n0 255 255\n',
};
const [NUMBER, TEXT] = [expect.any(Number), expect.any(String)];

test('a program runs', () => {
  const here = scratch({ 'program.mjs': readFileSync(join(import.meta.dirname, 'program.mjs')) });
  mkdirSync(here.path('node_modules'));
  symlinkSync(ROOT, here.path('node_modules/voronette'), 'junction');
  expect(here.exec(process.execPath, ['program.mjs'])).toMatchObject({
    stdout: 'ran to its end\n',
    stderr: '',
  });
});

test('reduce takes its flags, names its files and reports in the same words', async () => {
  const here = scratch(FILES);
  const { stdout } = here.succeed(
    'reduce a.png --colors 8 --keep ffffff 000000 --dither hilbert --strength 0.5 --effort 2 --space srgb --metric l1 ' +
      '--algorithm kd-tree --cube-bits 7 --max-bytes 3kB --skip-if-larger --save-palette p.hex --json --force --threads 1',
  );
  expect(JSON.parse(stdout)).toMatchObject({
    ...{
      input: 'a.png',
      output: 'a-reduced.png',
      skipped: false,
      format: 'png',
      width: 48,
      height: 32,
      frames: 1,
    },
    ...{ colors: 8, psnr: NUMBER, milliseconds: NUMBER, warnings: expect.any(Array) },
    bytesBefore: FILES['a.png'].length,
    bytesAfter: here.read('a-reduced.png').length,
    palette: expect.arrayContaining(['#ffffff', '#000000']),
  });
  here.succeed('reduce . --out-dir web --shared-palette --format webp --quiet');
  expect(here.list()).toEqual(expect.arrayContaining(['p.hex', join('web', 'a.webp')]));
  const piped = here.succeed('reduce - --palette e-paper-7 --format gif', { input: FILES['a.png'] });
  expect(await sharp(piped.bytes).metadata()).toMatchObject({ format: 'gif', width: 48 });
});

test('label does', () => {
  const here = scratch(FILES);
  const { stdout } = here.succeed(
    'label --sites points.csv --coords x,2 --decimal comma --size 3x1 --origin 0.5 --spacing 1,1 --periodic y --order 2 ' +
      '--metric l1 --algorithm raster --limit 2 --max-distance 1 --within mask.pgm --labels l.npy --distances d.npy --json',
  );
  expect(JSON.parse(stdout)).toMatchObject({
    ...{ size: [3, 1], sites: 3, coords: ['x', 'y'], metric: 'l1', algorithm: 'raster', exact: true },
    ...{ milliseconds: NUMBER, labels: 'l.npy', distances: 'd.npy', warnings: [] },
  });
  expect(readNpy(here.read('l.npy'))).toEqual({
    descr: '<i4',
    shape: [1, 3, 2],
    data: [-1, -1, 0, 1, 1, -1],
  });
  here.succeed('label --mask mask.pgm --invert --furthest --labels l.png --distances d.npy --force');
  expect(readNpy(here.read('d.npy'))).toEqual({ descr: '<f8', shape: [1, 3], data: [0, 1, 2] });
});

test('resample and trace do', async () => {
  const here = scratch(FILES);
  const { stdout } = here.succeed(
    'resample points.csv --size 3x1 -o h.npy --method idw --neighbors 2 --power 1 --coords x,y --values height --where kind=a ' +
      '--decimal comma --bounds 0,3,0,1 --y-axis up --metric l2 --algorithm kd-tree --max-distance 9 --json',
  );
  expect(JSON.parse(stdout)).toMatchObject({
    ...{ input: 'points.csv', outputs: ['h.npy'], samples: 2, size: [3, 1], method: 'idw', algorithm: TEXT },
    ...{
      coords: ['x', 'y'],
      values: ['height'],
      bounds: [0, 3, 0, 1],
      yAxis: 'up',
      milliseconds: NUMBER,
      warnings: [],
    },
  });
  expect(readNpy(here.read('h.npy'))).toEqual({ descr: '<f8', shape: [1, 3], data: [10, 15, 20] });

  const traced = here.succeed(
    'trace --scene table --size 8x6 --samples 30 --sampler random -o r.csv --reference r.pfm --json',
  );
  expect(JSON.parse(traced.stdout)).toMatchObject({
    scene: 'table',
    size: [8, 6],
    samples: 30,
    bounds: [0, 8, 0, 6],
  });
  here.succeed(
    'resample r.csv --size 4x3x2 --coords x,y,r --values g --rescale --slices --depth 16 --exposure -1 --range 0,1 -o v.png',
  );
  expect(await sharp(here.read('v-001.png')).metadata()).toMatchObject({ width: 4, depth: 'ushort' });
});

test.each([
  ['reduce a.png --colors 1', 2],
  ['reduce a.png -o a.png', 1],
  ['pngquant 16 --speed 10 --nofs --posterize 1 --strip --ext .8.png a.png', 0],
  ['pngquant 2 --quality 90-100 a.png', 99],
])('%s exits with %i', (call, status) => {
  expect(scratch(FILES).run(call).status).toBe(status);
});
