import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { pickSiteColumns } from '../../../src/formats/table/columns.js';
import { openTable } from '../../../src/formats/table/open-table.js';
import { pickColumns, readSamples } from '../../../src/formats/table/samples.js';
import { npy } from '../../support/npy.js';

async function read(content, choice = {}, pieceLength = 1e6) {
  const bytes = Buffer.from(content);
  const pieces = Array.from({ length: Math.ceil(bytes.length / pieceLength) }, (_, at) =>
    bytes.subarray(at * pieceLength, (at + 1) * pieceLength),
  );
  const table = await openTable(pieces, choice.decimal);
  const samples = await readSamples(
    table,
    pickColumns(table.columns, choice.dimensions ?? 2, choice, false),
    choice.where,
  );
  return { ...samples, coords: [...samples.coords], values: [...(samples.values ?? [])] };
}

const CLEAN = 'x,y,v\n1.5,-2,10\n3,4.25,1200.5\n0,0.125,-7\n';
const EXPECTED = { coords: [1.5, -2, 3, 4.25, 0, 0.125], values: [10, 1200.5, -7] };
const ROWS = [1.5, -2, 10, 3, 4.25, 1200.5, 0, 0.125, -7];
const BODY = CLEAN.slice(6);
const german = (text) => text.replaceAll(',', ';').replaceAll('.', ',');
const eachRow = (edit) => CLEAN.trim().split('\n').map(edit).join('\n');
const ply = (format) =>
  `ply\nformat ${format} 1.0\ncomment é\nelement vertex 3\nproperty float x\nproperty float y\nproperty float v\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n`;

const FORMS = {
  'a byte-order mark': `\ufeff${CLEAN}`,
  'UTF-16': Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le'),
  'big-endian UTF-16 without a mark': Buffer.from(CLEAN, 'utf16le').swap16(),
  'a Windows code page': Buffer.from(`x,y,Höhe °\n${BODY}`, 'latin1'),
  'Windows line ends': CLEAN.replaceAll('\n', '\r\n'),
  'old Mac line ends': CLEAN.replaceAll('\n', '\r'),
  'semicolons and decimal commas': german(CLEAN),
  'those and thousands separators': german(CLEAN).replace('1200', '1.200'),
  'quoted thousands': CLEAN.replace('1200.5', '"1,200.5"'),
  'quoted decimal commas': CLEAN.replace(/(-?\d+)\.(\d+)/g, '"$1,$2"'),
  'spaces and decimal commas': german(CLEAN).replaceAll(';', ' '),
  "Excel's sep line": `sep=;\n${german(CLEAN)}`,
  'quotes on everything': CLEAN.replace(/[^,\n]+/g, '"$&"'),
  'spaces after commas': CLEAN.replaceAll(',', ', '),
  'aligned columns': eachRow((row) => `  ${row.replaceAll(',', ' \t  ')} `),
  'capitals and units': `Pos X [mm],Pos Y [mm],V\n${BODY}`,
  'a title and comments': `Survey 7, March 2026\n# made by hand\nSamples,3\n\n${CLEAN}# the end\n`,
  'a title padded by a spreadsheet': `Survey,,\n,,\n${CLEAN},,\n`,
  'a row of units': `x,y,v\nm,m,kg\n${BODY}`,
  "NumPy's commented header": `# x y v\n${BODY.replaceAll(',', ' ')}`,
  'no header': BODY,
  'a count above the rows': `3\n${BODY.replaceAll(',', ' ')}`,
  'empty rows': CLEAN.replaceAll('\n', '\n\n  \n'),
  'a text column with awkward fields': eachRow(
    (row, at) => `${['name', '"a, ""b"""', '"two\nlines"', 'Station 12'][at]},${row}`,
  ),
  "pandas' index": eachRow((row, at) => `${at ? at - 1 : ''},${row}`),
  "R's row names": eachRow((row, at) => (at ? `"${at}",${row}` : row)),
  'trailing delimiters': eachRow((row) => `${row},`),
  'columns in another order': eachRow((row) => row.split(',').reverse().join()),
  'exponents and typographic signs': 'x,y,v\n+1.5E0,−2,1D1\n3.,425e-2,1 200.5\n0,.125,-7\n',
  'two files joined': CLEAN.replace('\n0,', '\nx,y,v\n0,'),
  gzip: gzipSync(CLEAN),
  '.npy': npy('<f8', [3, 3], Float64Array.from(ROWS)),
  'big-endian .npy': npy('>f4', [3, 3], Float32Array.from(ROWS)),
  'Fortran-order .npy': npy(
    '<f8',
    [3, 3],
    Float64Array.from([0, 3, 6, 1, 4, 7, 2, 5, 8], (at) => ROWS[at]),
    true,
  ),
  'structured .npy': npy("[('x', '<f4'), ('y', '<f4'), ('v', '<f4')]", [3], Float32Array.from(ROWS)),
  'text PLY': `${ply('ascii')}${BODY.replaceAll(',', ' ')}3 0 1 2\n`,
  'binary PLY': Buffer.concat([
    Buffer.from(ply('binary_little_endian')),
    Buffer.from(Float32Array.from(ROWS).buffer),
    Buffer.alloc(13),
  ]),
  'gzipped big-endian PLY': gzipSync(
    Buffer.concat([
      Buffer.from(ply('binary_big_endian')),
      Buffer.from(Float32Array.from(ROWS).buffer).swap32(),
    ]),
  ),
};

describe.each([1e6, 3])('in pieces of %i bytes', (pieceLength) => {
  test.each(Object.entries(FORMS))('a table with %s reads like the clean one', async (_, content) => {
    expect(await read(content, {}, pieceLength)).toMatchObject({ ...EXPECTED, warnings: [] });
  });
});

test('a long file keeps its line numbers, and may turn out to be in a code page late', async () => {
  const long = `x,y,v,site\r\n${'1,2,3,a\r\n'.repeat(30_000)}4,5,6,Köln\r\n`;
  expect((await read(Buffer.from(long, 'latin1'), { where: 'Site=köln' })).coords).toEqual([4, 5]);
  await expect(read(`${long}7,oops,9,a\r\n`)).rejects.toThrow(
    'line 30003, column "y": "oops" is not a number',
  );
});

test('rows with a missing value are skipped and counted, but not for a column that is not used', async () => {
  const { count, warnings } = await read(
    'x,y,v,w\n1,1,NA,1\n2,2,2,\n,3,3,3\n4,nan,4,4\n5,5,#N/A,5\n6,6,6,6\n',
    { values: ['v'] },
  );
  expect([count, warnings]).toEqual([
    2,
    ['skipped 4 rows with a missing, NA or NaN value, the first at line 2'],
  ]);
});

test.each([
  [
    'id,latitude,longitude,depth_m',
    { coordNames: ['longitude', 'latitude'], valueNames: ['depth_m'], yAxis: 'up' },
  ],
  [
    'Easting,Northing,value,error',
    { coordNames: ['Easting', 'Northing'], valueNames: ['value'], yAxis: 'up' },
  ],
  [
    'Dir X,Pos X,Pos Y,Flux',
    { coordNames: ['Pos X', 'Pos Y'], valueNames: ['Dir X', 'Flux'], yAxis: 'down' },
  ],
  [
    'station_lat,station_lon,temp',
    { coordNames: ['station_lon', 'station_lat'], yAxis: 'up', isGeographic: true },
  ],
  ['n,decimalLatitude,pickupLongitude,wind_east', { coordNames: ['pickupLongitude', 'decimalLatitude'] }],
  ['XLAT,XLONG,T2', { coordNames: ['XLONG', 'XLAT'] }],
  ['spot_y,spot_x,flux', { coordNames: ['spot_x', 'spot_y'], isLongitude: false }],
  ['label,area,centroid_y,centroid_x', { coordNames: ['centroid_x', 'centroid_y'] }],
  ['B,G,R,X,Y,depth', { coordNames: ['X', 'Y'], valueNames: ['R', 'G', 'B'] }],
])('the columns %s are guessed', async (header, expected) => {
  expect(await read(`${header}\n${header.split(',').map((_, at) => at + 0.5)}\n`)).toMatchObject(expected);
});

test('columns are picked by name in any case, or by number from 1', async () => {
  expect(await read(CLEAN, { coords: ['V', '1'], values: ['y', 'y'] })).toMatchObject({
    coords: [10, 1.5, 1200.5, 3, -7, 0],
    values: [-2, -2, 4.25, 4.25, 0.125, 0.125],
  });
});

test('--decimal settles 1,234', async () => {
  const table = 'x\ty\tv\n1\t2\t1,234\n';
  await expect(read(table)).rejects.toThrow(
    /line 2, column "v": "1,234" could have a decimal mark or a thousands separator; add --decimal/,
  );
  expect([
    (await read(table, { decimal: 'comma' })).values,
    (await read(table, { decimal: 'point' })).values,
  ]).toEqual([[1.234], [1234]]);
});

test.each([
  ['', /the file is empty/],
  ['x,y,v\n', /no rows of numbers/],
  ['x,y,v\n1.2.3,2,3\n4,5,6\n7,8,9\n', /line 2, column "x": "1\.2\.3" is not a number/],
  ['1x,2,3\n4,5,6\n7,8,9\n', /line 1, column 1: "1x" is not a number/],
  ['x,y,v\n1.5,2,3\n4,5,0x10\n7,8,9\n', /line 3.*"0x10" is not a number/],
  ['x,y,v\n1,2,3\n4,5\n7,8,9\n', /line 3: "4,5" has 2 fields where the table has 3/],
  ['x,y,v\n1,2,3\n4,5,6,7\n7,8,9\n', /line 3: .* has 4 fields/],
  ['x,y,v\n1,5,2,5,3,5\n4,5,5,5,6,5\n', /line 2 has 6 fields where the header has 3/],
  ['x;y;v\n1,5;2;3\n4.25;5;6\n', /line 3.*decimal point/],
  ['x,y,v\n1,2,3\n4,5,"6\n7,8,9\n', /line 3: a quote is never closed/],
  ['name,x,y,v\na,1,2,3\nTotal,1,2,3\n', /line 3: .* looks like a row of totals/],
  ['x,x,y,v\n1,2,3,4\n', /could each be x; choose with --coords/],
  ['a,b,c,d,e\n1,2,3,4,5\n', /cannot tell which 2 columns .*it has a, b, c, d, e/],
  ['x,y\n1,2\n', /positions but no values/],
  [gzipSync(CLEAN).subarray(0, 30), /gzip data is damaged or cut off/],
  [npy('<c16', [1, 3], new Float64Array(6)), /"<c16" is not a real number/],
  [npy('<f8', [9, 3], new Float64Array(6)), /ends before its data does/],
  [`${ply('ascii')}1 2 3\n`, /ends before its data does/],
  ['PK\x03\x04', /zip archive/],
  ['label,centroid-0,centroid-1\n1,2,3\n', /name them with --coords/],
  ['value,a,b\n1,2,3\n', /name them with --coords/],
  ['row,col,v\n1,2,3\n', /name them with --coords/],
  ['from_lat,from_lon,to_lat,to_lon\n1,2,3,4\n', /could each be x/],
  [
    '{\n"type": "FeatureCollection",\n"features": [\n{"geometry": {"coordinates": [1, 2]}}]}',
    /it is GeoJSON/,
  ],
  ['[{"x": 1, "y": 2}]', /it is JSON/],
  ['<?xml version="1.0"?>\n<kml>1,2,3</kml>', /it is XML/],
  ['ncols 2\nnrows 1\n1 2\n', /an ESRI ASCII grid.*--fill/],
  ['II*\0\x08\0\0\0', /an image \(TIFF\).*--fill/],
  ['v/1\x01\x02\0\0\0', /OpenEXR.*--fill/],
  ['LASF\0\0', /LAS point cloud/],
  [npy('<f8', [2, 2, 3], new Float64Array(12)), /a raster's.*--fill/],
])('%j is refused with its cause', (content, message) => expect(read(content)).rejects.toThrow(message));

test('an endless line is refused after reading little of it', async () => {
  let pieces = 0;
  function* endless() {
    while (++pieces) yield Buffer.alloc(1 << 16, '1,');
  }
  await expect(openTable(endless())).rejects.toThrow(/line 1 is longer than the limit/);
  expect(pieces).toBeLessThan(20);
});

test.each([
  [[2, 500], /each point were a column; save its transpose/],
  [[2, 3], /transpose/],
  [[300, 200], /like a raster/],
  [[10, 10], /like a raster/],
])('sites of the shape %j are refused, unless their columns are named', async (shape, message) => {
  const table = await openTable([npy('<f4', shape, new Float32Array(shape[0] * shape[1]))]);
  expect(() => pickSiteColumns(table, 2, undefined)).toThrow(message);
  expect(pickSiteColumns(table, 2, ['2', '1'])).toEqual([1, 0]);
});

test('a structured array is read past its text, its padding and its dates', async () => {
  const records = Buffer.alloc(2 * 40);
  for (const [row, name] of ['é', 'b'].entries()) {
    records.writeUInt32LE(name.codePointAt(0), 40 * row);
    for (const at of [0, 1, 2]) records.writeFloatLE(row + at + 0.1, 40 * row + 28 + 4 * at);
  }
  const fields =
    "[('name', '<U2'), ('tag', '|S5'), ('', '|V7'), ('day', '<M8[D]'), ('pos', '<f4', (2,)), ('v', '<f4')]";
  const file = npy(fields, [2], records);
  const second = { coords: [1.1, 2.1].map(Math.fround), values: [Math.fround(3.1)] };
  expect(await read(file)).toMatchObject({ count: 2, coordNames: ['pos_x', 'pos_y'], valueNames: ['v'] });
  for (const where of ['name!=É', 'v=3.1', 'v>2.1'])
    expect(await read(file, { where })).toMatchObject(second);
  await expect(read(file, { values: ['tag'] })).rejects.toThrow(/"tag" is not real numbers/);
});

const RAYS =
  'x,y,Stage,kind,day,a<b,v\n0,0,1,a,2020-01-05,1,1\n0,0,2,a,2020-02-01,0,2\n0,0,2.0,b,,1,3\n0,0,NA,<5,2021-01-01,0,4\n';

test.each([
  [['Stage=2', 'kind=b'], [3]],
  [['Stage!=2'], [1, 4]],
  [['stage < 2'], [1]],
  [['Stage>=1', 'v<=2', 'v>1'], [2]],
  [['Stage>-1e3'], [1, 2, 3]],
  [['day<2020-12-31'], [1, 2]],
  [['a<b==1'], [1, 3]],
  [['kind=<5'], [4]],
])('the rows where %j', async (where, values) => {
  expect((await read(RAYS, { where, values: ['v'] })).values).toEqual(values);
});

test('a condition may be on the value itself, and must make sense', async () => {
  expect((await read(CLEAN, { where: 'v>0' })).values).toEqual([10, 1200.5]);
  await expect(read(RAYS, { where: 'kind>a' })).rejects.toThrow(/takes a number or a date/);
  await expect(read(RAYS, { where: 'kind>1' })).rejects.toThrow(/line 2, column "kind": "a" is not a number/);
  await expect(read(RAYS, { where: 'kind' })).rejects.toThrow(/must be COLUMN=VALUE/);
});

test('plain lines are read by the quick way as by the careful one, which a condition forces', async () => {
  const figures = fc.stringMatching(/^[0-9]{1,11}$/);
  const number = fc
    .tuple(
      fc.constantFrom('', '-', '+', ' '),
      figures,
      fc.constantFrom('', '.'),
      figures,
      fc.constantFrom('', '', 'e-7', 'D2'),
    )
    .map((parts) => parts.join(''));
  const field = fc.oneof(
    { arbitrary: number, weight: 30 },
    fc.constantFrom('', 'NA', '-', '-0', '.5', '1.2.3', '0x1', '"4"', '1 2'),
  );
  const rows = fc.array(fc.array(field, { minLength: 4, maxLength: 4 }), { maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(rows, fc.constantFrom(',', ';', '\t', ' '), async (fields, delimiter) => {
      const table = [['x', 'y', 'other', 'v'], ...Array(6).fill([1.5, 2, 3, 4]), ...fields]
        .map((row) => row.join(delimiter))
        .join('\n');
      const outcome = (where) => read(table, { values: ['v'], where }).catch(({ message }) => message);
      expect(await outcome([])).toEqual(await outcome(['x!=none such']));
    }),
    { seed: 1, numRuns: 200 },
  );
});
