import sharp from 'sharp';
import { expect, test } from 'vitest';
import { expectOneLineError, scratch } from '../support/command.js';
import { readNpy } from '../support/npy.js';
import { pixelAt, readPixels } from '../support/pictures.js';

const MAP = 'station,lon,lat,=depth\na,0,0,1\nb,4,0,2\nc,0,4,3\nd,4,4,4.5\n';
const LIGHT = 'x,y,r,g,b\n0.25,0.5,0,0.18,2\n0.75,0.5,1,0.18,2\n';
const VOLUME = 'x y z v\n0 0 0 1\n1 1 1 5\n';

test('longitude and latitude put north up, and the run says what it picked', () => {
  const here = scratch({ 'a.csv': MAP });
  const { stdout } = here.succeed('resample a.csv --size 2x2 -o a.npy');
  expect(stdout).toMatch(
    /4 samples onto 2×2 by nearest.*\n {2}coords: lon \(0 to 4\), lat \(0 to 4\); y axis up\n {2}values: =depth\n/,
  );
  expect(readNpy(here.read('a.npy'))).toEqual({ descr: '<f8', shape: [2, 2], data: [3, 4.5, 1, 2] });
  here.succeed(
    'resample a.csv --size 2x2 -o a.npy --y-axis down --where station=B --bounds -1,1,-1,1 --force',
  );
  expect(readNpy(here.read('a.npy')).data).toEqual([2, 2, 2, 2]);
});

test('each format holds the same grid', async () => {
  const here = scratch({ 'a.csv': MAP });
  for (const extension of ['asc', 'csv', 'pfm', 'tiff'])
    here.succeed(`resample a.csv --size 2x2 -o b.${extension}`);
  expect(String(here.read('b.asc'))).toBe(
    'ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 2\nNODATA_value -9999\n3 4.5\n1 2\n',
  );
  expect(String(here.read('b.csv'))).toBe("lon,lat,'=depth\n1,3,3\n3,3,4.5\n1,1,1\n3,1,2\n");
  expect(here.read('b.pfm')).toEqual(
    Buffer.concat([Buffer.from('Pf\n2 2\n-1.0\n'), Buffer.from(Float32Array.of(1, 2, 3, 4.5).buffer)]),
  );
  const tiff = await sharp(here.read('b.tiff')).toColourspace('b-w').raw({ depth: 'float' }).toBuffer();
  expect([...new Float32Array(Uint8Array.from(tiff).buffer)]).toEqual([3, 4.5, 1, 2]);
});

test('radiance is averaged in linear light, exposed, and encoded as sRGB at 8 or 16 bits', async () => {
  const here = scratch({
    'a.csv': LIGHT,
    'levels.csv': 'x,y,red,green,blue\n0.25,0.5,0,118,7\n0.75,0.5,255,118,7\n',
  });
  const call = '--size 1x1 --bounds 0,1,0,1 --method area';
  expect(here.succeed(`resample a.csv ${call} -o a.png`).stderr).toMatch(/brighter than white/);
  here.succeed(`resample a.csv ${call} -o b.png --exposure -2 --depth 16`);
  here.succeed(`resample levels.csv ${call} -o c.png`);
  expect([...(await readPixels(here.read('a.png'))).data]).toEqual([188, 118, 255, 255]);
  expect([...(await readPixels(here.read('c.png'))).data]).toEqual([188, 118, 7, 255]);
  const deep = await sharp(here.read('b.png')).toColourspace('rgb16').raw({ depth: 'ushort' }).toBuffer();
  expect(deep.readUInt16LE(4)).toBe(48192);
});

test('one value gets a colour map that grows lighter, and no answer is transparent', async () => {
  const here = scratch({
    'a.csv': `x,y,v\n${[0, 1, 2, 3, 4, 5].map((x) => `${x + 0.5},0.5,${x}`).join('\n')}`,
  });
  here.succeed('resample a.csv --size 8x1 --bounds 0,8,0,1 --max-distance 1 -o a.png');
  const image = await readPixels(here.read('a.png'));
  const lumas = [0, 1, 2, 3, 4, 5].map((x) => pixelAt(image, x, 0)).map(([r, g, b]) => 2 * r + 7 * g + b);
  expect([...new Set(lumas)]).toEqual(lumas.toSorted((a, b) => a - b));
  expect([pixelAt(image, 6, 0)[3], pixelAt(image, 7, 0)[3]]).toEqual([255, 0]);
});

test('a volume is written whole or as slices on one scale', async () => {
  const here = scratch({ 'a.xyz': VOLUME });
  for (const output of ['v.npy', 'v.tiff', 'v.png', 's.npy --slices'])
    here.succeed(`resample a.xyz --size 1x1x2 -o ${output}`);
  expect(here.list()).toEqual([
    'a.xyz',
    's-000.npy',
    's-001.npy',
    'v-000.png',
    'v-001.png',
    'v.npy',
    'v.tiff',
  ]);
  expect(readNpy(here.read('v.npy'))).toMatchObject({ shape: [2, 1, 1], data: [1, 5] });
  expect((await sharp(here.read('v.tiff')).metadata()).pages).toBe(2);
  expect(here.succeed('resample v.tiff --fill -o w.npy').stdout).toMatch(/cell size: 1 × 1 × 0.5/);
  expect(here.read('v-000.png')).not.toEqual(here.read('v-001.png'));
});

test("trace writes a table that resample reads, and a reference of the picture's size", () => {
  const here = scratch();
  here.succeed(
    'trace --scene colonnade --size 40x30 --samples 500 --sampler jittered -o rays.csv --reference ref.npy',
  );
  expect(String(here.read('rays.csv')).split('\n')).toHaveLength(502);
  expect(JSON.parse(here.succeed('resample rays.csv --size 40x30 -o a.npy --json').stdout)).toMatchObject({
    samples: 500,
    coords: ['x', 'y'],
    values: ['r', 'g', 'b'],
  });
  expect(readNpy(here.read('a.npy')).shape).toEqual(readNpy(here.read('ref.npy')).shape);
});

test.each([
  ['resample a.csv --size 2x2 -o a.jpg', 2, /a\.jpg: cannot write this kind/],
  [
    'resample a.csv --size 2x2 -o b.npy --values height',
    2,
    /a\.csv: there is no column "height"; it has station, lon/,
  ],
  [
    'resample a.csv --size 2x2 -o b.npy --values station',
    1,
    /a\.csv: line 2, column "station": "a" is not a number/,
  ],
  ['resample a.csv --size 2x2 -o b.asc --values lon,lat', 2, /holds 1 for each cell, not 2/],
  ['resample a.csv --size 2x2 -o b.npy --where station=z', 1, /no row has station=z/],
  ['resample a.csv --size 2x2 -o b.npy --method cubic', 2, /method must be one of/],
  ['resample a.csv --size 2x2 -o a.csv', 1, /already exists/],
  ['resample b.csv --size 2x2 -o b.npy', 1, /b\.csv: no such file/],
  ['resample a.csv --size 99999x99999 -o b.npy', 1, /would need/],
  ['trace --scene teapot -o b.csv', 2, /scene must be one of spheres/],
])('%s gets one line of error and leaves no file', (call, code, message) => {
  const here = scratch({ 'a.csv': MAP });
  expectOneLineError(here.run(call), code, message);
  expect(here.list()).toEqual(['a.csv']);
});
