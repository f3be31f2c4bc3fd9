/** Files that are taken for tables and are none, and what to tell of them. */
import { OptionError, VoronetteError } from '../../core/errors.js';
import { imageFormatOf } from '../image/format.js';
import { decodeText } from '../text.js';
import type { Table } from './table.js';

export const AS_A_GRID = 'fill its holes with resample --fill, or label it with --mask';
const AS_CSV = 'save its points as CSV';
const BY_GDAL = `${AS_CSV}, as with ogr2ogr -f CSV -lco GEOMETRY=AS_XY`;

/** By their first bytes, as Latin-1. */
const BINARY: readonly [RegExp, string, string][] = [
  [/^PK.[^\w\s]/, 'a zip archive, such as .xlsx or .npz', 'save the table as CSV or .npy'],
  [/^ÐÏ.à/, 'an old Excel workbook', 'save the table as CSV'],
  [/^v\/1[^\w\s]/, 'an OpenEXR image', AS_A_GRID],
  [/^P[Ff]\s+\d+\s+\d+\s/, 'a PFM image', AS_A_GRID],
  [/^LASF/, 'a LAS point cloud', `${AS_CSV} or PLY`],
  [/^PAR1[^\w\s]/, 'a Parquet file', 'save the table as CSV or .npy'],
  [/^(.HDF\r\n|CDF[^\w\s,;|])/, 'an HDF5 or NetCDF file', 'save the table as CSV or .npy'],
  [/^SQLite format/, 'a GeoPackage or other SQLite database', BY_GDAL],
  [/^\0\0'\n/, 'a shapefile', BY_GDAL],
];

const TEXT: readonly [RegExp, string, string][] = [
  [/^\s*n(cols|rows)\s+\d+\s+n(cols|rows)\s/i, 'an ESRI ASCII grid', AS_A_GRID],
  [/^\s*[[{].*("type"\s*:\s*"(Feature|(Multi)?Point)|"(features|geometry)"\s*:)/s, 'GeoJSON', BY_GDAL],
  [/^\s*(\{\s*"[^"]*"\s*:|\[\s*[[{])/, 'JSON', 'save the table as CSV'],
  [/^\s*<(\?xml|kml|gpx|!doctype|html)/i, 'XML, such as KML or GPX', BY_GDAL],
];

export function refuseStranger(start: Uint8Array): void {
  const [letters, text] = [new TextDecoder('latin1').decode(start), decodeText(start)];
  const image = imageFormatOf(start);
  const [, what, remedy] =
    (image && [undefined, `an image (${image})`, AS_A_GRID]) ??
    BINARY.find(([signature]) => signature.test(letters)) ??
    TEXT.find(([signature]) => signature.test(text)) ??
    [];
  if (what) throw new VoronetteError(`it is ${what}, not a table that can be read; ${remedy}`);
}

/** No table without names is wider, unless its columns are asked for. */
const WIDEST = 32;

/** Refuses a matrix whose first columns are unlikely to be coordinates. `spare` others are nothing unusual. */
export function checkShape({ columns, rowCount: rows }: Table, dimensions: number, spare: number): void {
  const width = columns.length;
  if (columns.some(({ name }) => name !== '') || width <= dimensions + spare) return;
  const shape =
    rows === undefined ? `it has ${width} columns without names` : `its shape is (${rows}, ${width})`;
  const remedy = 'If it is a table, name the coordinates with --coords';
  if (rows !== undefined && rows >= dimensions && rows <= dimensions + 3 && width > rows)
    throw new OptionError(`${shape}, as if each point were a column; save its transpose. ${remedy}`);
  if (width > WIDEST || (width > dimensions + 4 && rows !== undefined && rows < 4 * width))
    throw new OptionError(`${shape}, like a raster and not a table; ${AS_A_GRID}. ${remedy}`);
}
