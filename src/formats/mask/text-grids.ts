/** Grids as text: ESRI's ASCII grid; and tables, with a row for each cell or a field for each. */
import { VoronetteError } from '../../core/errors.js';
import { cellCount, stridesOf } from '../../core/label/grid.js';
import { cutOff } from '../seekable.js';
import { describeColumn } from '../table/columns.js';
import { isAxisName, rankAsAxis } from '../table/names.js';
import { openTable } from '../table/open-table.js';
import type { Column, Rows } from '../table/table.js';
import { decodeText, quote } from '../text.js';
import { geoTags } from '../tiff/geometry.js';
import { notAVolume, type Axis, type Reading, type StoredMask } from './mask.js';

export const isEsriGrid = (start: Uint8Array): boolean => /^\s*n(cols|rows)\s+\d/i.test(decodeText(start));

/** Some GIS write a decimal comma; in this format a comma can be nothing else. */
function numberOf(word: string): number {
  const value = Number(word.replace(',', '.').replace(/^([-+]?)inf$/i, '$1Infinity'));
  if (!Number.isNaN(value) || /^[-+]?nan$/i.test(word)) return value;
  throw new VoronetteError(`${quote(word)} is not a number; correct it`);
}

export function readEsriGrid(file: Uint8Array, { checkSize }: Reading): StoredMask {
  const text = decodeText(file);
  const header: Partial<Record<string, number>> = {};
  const line = /\s*(n(?:cols|rows)|[xy]llc(?:orner|enter)|cellsize|d[xy]|nodata_value)[ \t]+(\S+)/iy;
  const word = /\S+/g;
  for (let match: RegExpExecArray | null; (match = line.exec(text)); word.lastIndex = line.lastIndex)
    header[match[1].toLowerCase()] = numberOf(match[2]);
  const { ncols: width = 0, nrows: height = 0, cellsize = 1, dx = cellsize, dy = cellsize } = header;
  const size = [width, height];
  if (!size.every((side) => Number.isInteger(side) && side > 0))
    throw new VoronetteError('its header needs ncols and nrows, both whole numbers above 0');
  checkSize(size);
  if (2 * width * height > text.length) throw cutOff();
  const values = new Float64Array(width * height).map(() => {
    const match = word.exec(text);
    if (!match) throw cutOff();
    return numberOf(match[0]);
  });
  if (/[^\s\p{Cc}]/u.test(text.slice(word.lastIndex)))
    throw new VoronetteError(`it has more numbers than the ${size.join('×')} of its header; correct that`);
  const west = header.xllcorner ?? (header.xllcenter ?? dx / 2) - dx / 2;
  const south = header.yllcorner ?? (header.yllcenter ?? dy / 2) - dy / 2;
  const isPlaced = dx > 0 && dy > 0;
  return {
    size,
    values,
    nodata: header.nodata_value,
    calibration: isPlaced ? { spacing: [dx, dy] } : undefined,
    tiffTags: isPlaced ? geoTags(west, south + height * dy, dx, dy) : undefined,
  };
}

const notAGrid = (): VoronetteError =>
  new VoronetteError('it is a table whose rows are not the cells of a whole grid; give points with --sites');

/** The distinct values of a column in order, if they are evenly spaced. */
function ticksOf(column: Float64Array): Float64Array | undefined {
  const ticks = Float64Array.from(new Set(column)).sort();
  const step = (ticks[ticks.length - 1] - ticks[0]) / Math.max(1, ticks.length - 1);
  return ticks.every((tick, at) => Math.abs(tick - ticks[0] - at * step) <= step / 10) ? ticks : undefined;
}

type ReadColumns = (groups: number[][]) => Promise<Rows>;

/** The leading columns that, between them, give each row a cell of its own. */
async function findAxes(
  columns: readonly Column[],
  read: ReadColumns,
): Promise<{ column: number; ticks: Float64Array; isReversed: boolean }[]> {
  const axes = [];
  for (let column = 0, cells = 1; column < columns.length - 1 && columns[column].numeric; column++) {
    const { groups, count, skipped } = await read([[column]]);
    const ticks = skipped === 0 && count > 0 ? ticksOf(groups[0]) : undefined;
    if (!ticks || (cells *= ticks.length) > count) break;
    axes.push({ column, ticks, isReversed: groups[0][0] !== ticks[0] });
    // Two columns called x and y are points, however evenly they lie.
    const isValue = axes.length > 1 || !isAxisName(columns[column + 1].name);
    if (cells === count && column === columns.length - 2 && isValue) return axes;
    if (
      cells === count &&
      axes.length > 1 &&
      rankAsAxis(columns[column + 1].name, axes.length) === Infinity
    ) {
      const sides = axes.map(({ ticks }, axis): Axis => ['XYZ'[axis] ?? 'Q', ticks.length]);
      throw notAVolume([...sides.reverse(), ['C', columns.length - axes.length]]);
    }
  }
  throw notAGrid();
}

/** Coordinates and then a value, as `resample` writes them. Each axis runs the way that it does in the file. */
async function readCellRows(columns: readonly Column[], read: ReadColumns): Promise<StoredMask> {
  const axes = await findAxes(columns, read);
  const placeOf = (column: number): number =>
    [0, 1, 2].find((axis) => rankAsAxis(columns[column].name, axis) < Infinity) ?? column;
  axes.sort((a, b) => placeOf(a.column) - placeOf(b.column));
  const size = axes.map(({ ticks }) => ticks.length);
  const spacing = axes.map(({ ticks }) => (ticks[ticks.length - 1] - ticks[0]) / (ticks.length - 1) || 1);
  const strides = stridesOf(size);
  const { groups, count } = await read([[columns.length - 1], ...axes.map(({ column }) => [column])]);
  const values = new Float64Array(cellCount(size)).fill(NaN);
  for (let row = 0; row < count; row++) {
    const cell = axes.reduce((sum, { ticks, isReversed }, axis) => {
      const index = Math.round((groups[axis + 1][row] - ticks[0]) / spacing[axis]);
      return sum + strides[axis] * (isReversed ? ticks.length - 1 - index : index);
    }, 0);
    if (!Number.isNaN(values[cell])) throw notAGrid();
    values[cell] = groups[0][row];
  }
  return { size, values, calibration: { spacing } };
}

export async function readTableGrid(file: Uint8Array, { decimal }: Reading): Promise<StoredMask> {
  const { columns, preview } = await openTable([file], decimal);
  const read: ReadColumns = async (groups) => (await openTable([file], decimal)).read({ groups });
  if (columns.some(({ name }) => name !== '')) return readCellRows(columns, read);
  const text = columns.findIndex(({ numeric }) => !numeric);
  if (text >= 0)
    throw new VoronetteError(`${describeColumn(columns, text)} is not numbers, as a grid's must be`);
  // pandas numbers a matrix's columns in a first row, and unless told not to its rows in a first column.
  const margin = Number(preview[0]?.[0] === '');
  const isNumbered =
    columns.length > 2 && preview[0]?.slice(margin).every((field, at) => field === String(at));
  const indexColumns = isNumbered ? margin : 0;
  const { groups, count, skipped, firstSkipped } = await read([[...columns.keys()].slice(indexColumns)]);
  if (skipped > 0) throw new VoronetteError(`${firstSkipped} lacks a number; write 0 for an empty cell`);
  if (count <= indexColumns) throw cutOff();
  const width = columns.length - indexColumns;
  return {
    size: [width, count - indexColumns],
    values: groups[0].subarray(indexColumns * width),
    warnings:
      isNumbered && !margin
        ? ['its first row, 0, 1, 2, …, was read as cells; if it is a header, remove it']
        : [],
  };
}
