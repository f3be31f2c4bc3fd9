/** `resample` on what surveyors and renderers bring, with GDAL as the judge of place. */
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { expectOneLineError, scratch } from '../support/command.js';
import { hasProgram } from '../support/judges.js';
import { readStored } from '../support/masks.js';
import { npy, readNpy } from '../support/npy.js';
import { readPixels } from '../support/pictures.js';

const STATIONS = 'station_lat,station_lon,temp\n50,178,1\n50,-178,2\n52,178,3\n52,-179,-9999\n';
const HOLED =
  'ncols 4\nnrows 2\nxllcorner 500000\nyllcorner 4000000\ncellsize 30\nNODATA_value -1\n0.1 -1 2.1 3.1\n10.1 11.1 -1 13.1\n';
const FILLED = [0.1, 1.1, 2.1, 3.1, 10.1, 11.1, 12.1, 13.1].map((value) => expect.closeTo(value, 5));

test('stations over the date line get a grid that suits them, and the run says what it took', () => {
  const here = scratch({ 'a.csv': STATIONS });
  const { stdout, stderr } = here.succeed('resample a.csv -o a.npy');
  expect(stdout).toMatch(
    /80×40.*\n.*station_lon \(178 to 182\), station_lat \(50 to 52\).*\n.*\n {2}cell size: 0.05 × 0.05\n.*chosen/,
  );
  expect(stderr).toMatch(/add --nodata -9999/);
});

test('values over several decades are told apart on a log scale, or between percentiles', async () => {
  const values = [...Array(40).keys()].map((at) => 10 ** (at < 39 ? at / 10 : 9));
  const here = scratch({ 'a.csv': `x,y,v\n${values.map((value, x) => `${x},0,${value}`).join('\n')}` });
  async function coloursWith(flags) {
    const { stderr } = here.succeed(`resample a.csv --size 40x1 -o a.png --force ${flags}`.trim());
    return [
      new Set(new Int32Array(Uint8Array.from((await readPixels(here.read('a.png'))).data).buffer)).size,
      stderr,
    ];
  }
  expect(await coloursWith('')).toEqual([2, expect.stringMatching(/--scale log/)]);
  expect(await coloursWith('--scale log --colormap heat')).toEqual([40, '']);
  expect((await coloursWith('--range 2%,90%'))[0]).toBeGreaterThan(15);
});

describe.skipIf(!hasProgram('gdalinfo'))('GDAL', () => {
  const infoOf = (here, name) => JSON.parse(here.exec('gdalinfo', ['-json', name]).stdout);
  const valueAt = (here, name, ...place) =>
    Number(here.exec('gdallocationinfo', ['-valonly', '-geoloc', name, ...place]).stdout);

  test('finds a TIFF in place, with its system and its no-data value', () => {
    const here = scratch({ 'a.csv': STATIONS, 'b.csv': 'x,y,v\n500010,4000010,1\n500090,4000050,2\n' });
    here.succeed('resample a.csv --nodata -9999 --cell 0.5 --hull -o a.tif');
    expect(infoOf(here, 'a.tif')).toMatchObject({
      geoTransform: [178, 0.5, 0, 52, 0, -0.5],
      coordinateSystem: { wkt: expect.stringMatching(/^GEOGCRS.*"EPSG",4326\]\]$/s) },
      bands: [{ noDataValue: 'NaN', type: 'Float32' }],
    });
    here.succeed('resample b.csv --cell 20 --crs EPSG:32633 -o b.tif');
    expect(infoOf(here, 'b.tif').coordinateSystem.wkt).toMatch(/^PROJCRS.*"EPSG",32633\]\]$/s);
    here.succeed('resample b.csv --cell 20 -o down.tif');
    for (const name of ['b.tif', 'down.tif']) expect(valueAt(here, name, '500030', '4000055')).toBe(1);
    expect(infoOf(here, 'down.tif').geoTransform).toEqual([500000, 20, 0, 4000000, 0, 20]);
  });

  test('finds a filled grid where its own lay, with every band', async () => {
    const here = scratch({ 'a.asc': HOLED });
    here.exec(
      'gdal_translate',
      '-q -a_srs EPSG:27700 -mo AREA_OR_POINT=Point -b 1 -b 1 -co INTERLEAVE=BAND -co COMPRESS=LZW a.asc a.tif'.split(
        ' ',
      ),
    );
    expect(
      JSON.parse(here.succeed('resample a.tif --fill --method linear -o b.tif --json').stdout),
    ).toMatchObject({
      bounds: [500000, 500120, 4000000, 4000060],
      filled: 2,
    });
    const { geoTransform, coordinateSystem } = infoOf(here, 'a.tif');
    expect(infoOf(here, 'b.tif')).toMatchObject({ geoTransform, coordinateSystem, bands: { length: 2 } });
    expect([...(await readStored(here.read('b.tif'), { keepsChannels: true })).values]).toEqual(
      FILLED.flatMap((value) => [value, value]),
    );
  });
});

test('a grid with holes goes through every format, and is filled at the end', () => {
  const here = scratch({ 'a.asc': HOLED });
  let last = 'a.asc';
  for (const name of ['b.tif', 'b.exr', 'b.pfm', 'b.npy', 'b.asc']) {
    here.succeed(`resample ${last} --fill --max-distance 0.5 -o ${name}`);
    last = name;
  }
  expect(here.succeed('resample b.asc --fill --method natural -o c.npy').stdout).toMatch(
    /filled 2 cells of 4×2/,
  );
  expect(readNpy(here.read('c.npy'))).toMatchObject({ shape: [2, 4], data: FILLED });
});

test.each([
  [
    'colour',
    4,
    Uint8Array,
    'srgb',
    [255, 0, 7, 255, 9, 9, 9, 0, 0, 255, 7, 255],
    [255, 0, 7, 188, 188, 7, 0, 255, 7],
  ],
  ['grey', 2, Uint16Array, 'grey16', [1001, 65535, 9, 0, 3001, 65535], [1001, 2001, 3001]],
])(
  'the transparent pixels of a PNG in %s are filled, and the others stay',
  async (_, channels, Type, space, given, expected) => {
    const raw = { width: 3, height: 1, channels };
    const here = scratch({
      'a.png': await sharp(Type.from(given), { raw })
        .pipelineColourspace(space)
        .toColourspace(space)
        .png()
        .toBuffer(),
    });
    here.succeed('resample a.png --fill --method idw -o b.png');
    const filled = await sharp(here.read('b.png'))
      .toColourspace(space)
      .raw({ depth: Type === Uint8Array ? 'uchar' : 'ushort' })
      .toBuffer();
    expect([...new Type(Uint8Array.from(filled).buffer)]).toEqual(expected);
  },
);

test.each([
  ['resample raster.npy -o b.npy', 2, /like a raster.*--fill/],
  ['resample raster.npy --fill -o b.npy', 1, /all its cells are empty/],
  ['resample raster.npy --fill --size 4x4 -o b.npy', 2, /keeps its size/],
  ['resample a.csv --crs UTM33 -o b.tif', 2, /crs must be an EPSG code/],
  ['resample a.csv --depth 8 -o b.exr', 2, /32 or 16 bits/],
  ['label --sites a.csv --size 8x8 --labels b.npy', 2, /--coords/],
])('%s is refused', (call, code, message) => {
  const here = scratch({
    'a.csv': 'label,centroid-0,centroid-1\n1,2,3\n',
    'raster.npy': npy('<f4', [20, 30], new Float32Array(600).fill(NaN)),
  });
  expectOneLineError(here.run(call), code, message);
});

test('bounds may run over the date line, if x is a longitude', () => {
  const here = scratch({ 'a.csv': STATIONS, 'b.csv': 'x,y,v\n178,50,1\n' });
  const call = '--bounds 175,-175,50,52 --cell 1 -o a.npy --json --force';
  expect(JSON.parse(here.succeed(`resample a.csv ${call}`).stdout).bounds).toEqual([175, 185, 50, 52]);
  expectOneLineError(here.run(`resample b.csv ${call}`), 2, /bounds must be/);
});

test('--nodata may stand before the file, and takes nan', () => {
  const here = scratch({ 'a.csv': STATIONS });
  const { stdout } = here.succeed('resample --nodata -9999 nan 3,7 a.csv -o a.npy --json');
  expect(JSON.parse(stdout).samples).toBe(2);
});

test('a refusal advises only what can help', () => {
  const here = scratch({ 'a.csv': STATIONS });
  expectOneLineError(here.run('resample a.csv --fill -o a.npy'), 1, /without --fill/);
  expectOneLineError(here.run('resample a.csv --where temp>9 -o a.npy'), 1, /no row has temp>9$/m);
});

describe.skipIf(!hasProgram('gdal_translate'))('what GDAL adds to a TIFF', () => {
  const translate = (here, flags) => here.exec('gdal_translate', `-q ${flags} a.asc a.tif`.split(' '));

  test.each(['', '-co TILED=YES -b 1 -b 1 '])('a mask page marks holes %s', (flags) => {
    const here = scratch({ 'a.asc': HOLED });
    translate(here, `${flags}-mask mask -a_nodata none --config GDAL_TIFF_INTERNAL_MASK YES`);
    expect(here.succeed('resample a.tif --fill --values 1 --method linear -o a.npy').stderr).toBe('');
    expect(readNpy(here.read('a.npy')).data).toEqual(FILLED);
  });

  test('a scale and an offset are carried, or their loss is told', () => {
    const here = scratch({ 'a.asc': HOLED });
    translate(here, '-b 1 -b 1 -a_scale 0.25 -a_offset 273.5');
    here.succeed('resample a.tif --fill --values 2 -o b.tif');
    const { bands } = JSON.parse(here.exec('gdalinfo', ['-json', 'b.tif']).stdout);
    expect(bands).toMatchObject([{ scale: 0.25, offset: 273.5 }]);
    expect(here.succeed('resample a.tif --fill -o b.npy').stderr).toMatch(/scale and offset/);
  });
});
