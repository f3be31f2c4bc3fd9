/** Grids as text tables, with a row for each cell or a field for each. */
import { VoronetteError } from '../../core/errors.js';
import { cellCount, stridesOf } from '../../core/label/grid.js';
import { formatCount } from '../../core/units.js';
import { cutOff } from '../seekable.js';
import { describeColumn } from '../table/columns.js';
import { isAxisName, rankAsAxis } from '../table/names.js';
import { isMissing } from '../table/numbers.js';
import { openTable } from '../table/open-table.js';
import type { Column, Rows, Table } from '../table/table.js';
import { notAVolume, type Axis, type Reading, type StoredMask } from './mask.js';

const notAGrid = (): VoronetteError =>
  new VoronetteError(
    'it is a table whose rows are not the cells of a whole grid; give points with --sites, or resample them without --fill',
  );

/** The distinct values of a column in order, if they are evenly spaced. */
function ticksOf(column: Float64Array): Float64Array | undefined {
  const ticks = Float64Array.from(new Set(column)).sort();
  const step = (ticks[ticks.length - 1] - ticks[0]) / Math.max(1, ticks.length - 1);
  return ticks.every((tick, at) => Math.abs(tick - ticks[0] - at * step) <= step / 10) ? ticks : undefined;
}

type ReadColumns = (groups: number[][]) => Promise<Rows>;

interface CellAxis {
  readonly column: number;
  readonly ticks: Float64Array;
  readonly isReversed: boolean;
}

/** The first of the `used` columns, as many as give each row a cell of its own. One must be left for the value. */
async function findAxes(
  columns: readonly Column[],
  used: readonly number[],
  read: ReadColumns,
): Promise<CellAxis[]> {
  const axes: CellAxis[] = [];
  let cells = 1;
  for (const column of used.slice(0, -1)) {
    const { groups, count, skipped, firstSkipped } = await read([[column]]);
    if (skipped > 0)
      throw new VoronetteError(
        `${firstSkipped} lacks a number in ${describeColumn(columns, column)}; correct or remove it`,
      );
    const ticks = count > 0 ? ticksOf(groups[0]) : undefined;
    if (!ticks || (cells *= ticks.length) > count) break;
    axes.push({ column, ticks, isReversed: groups[0][0] !== ticks[0] });
    if (cells < count) continue;
    const left = used.length - axes.length;
    const nextIsAxis = isAxisName(columns[used[axes.length]].name);
    // Two columns called x and y are points, however evenly they lie; but after those, z may be a value.
    if (left === 1 && (axes.length > 1 || !nextIsAxis)) return axes;
    if (axes.length > 1 && !nextIsAxis) {
      const sides = axes.map(({ ticks }, axis): Axis => ['XYZ'[axis] ?? 'Q', ticks.length]);
      throw notAVolume([...sides.reverse(), ['C', left]]);
    }
  }
  throw notAGrid();
}

/** Coordinates and a value, as `resample` writes them. Each axis runs the way that it does in the file. */
async function readCellRows({ columns, preview }: Table, read: ReadColumns): Promise<StoredMask> {
  const placeOf = (column: number): number =>
    [0, 1, 2].find((axis) => rankAsAxis(columns[column].name, axis) < Infinity) ?? 3;
  const named = [...columns.keys()].filter((column) => columns[column].name !== '');
  // A value that is missing from all the first rows does not look like a number.
  const isUsed = (column: number): boolean => columns[column].numeric || preview.every((row) => !row[column]);
  const used = named.filter(isUsed);
  const isByName = [0, 1].every((axis) => used.some((column) => placeOf(column) === axis));
  if (isByName) used.sort((a, b) => placeOf(a) - placeOf(b));
  const axes = await findAxes(columns, used, read);
  const size = axes.map(({ ticks }) => ticks.length);
  const spacing = axes.map(({ ticks }) => (ticks[ticks.length - 1] - ticks[0]) / (ticks.length - 1) || 1);
  const strides = stridesOf(size);
  const { groups, count } = await read([used.slice(-1), ...axes.map(({ column }) => [column])]);
  const values = new Float64Array(cellCount(size)).fill(NaN);
  for (let row = 0; row < count; row++) {
    const cell = axes.reduce((sum, { ticks, isReversed }, axis) => {
      const index = Math.round((groups[axis + 1][row] - ticks[0]) / spacing[axis]);
      return sum + strides[axis] * (isReversed ? ticks.length - 1 - index : index);
    }, 0);
    if (!Number.isNaN(values[cell])) throw notAGrid();
    values[cell] = groups[0][row];
  }
  const warnings = named
    .filter((column) => !isUsed(column))
    .map((column) => `passed over ${describeColumn(columns, column)}`);
  return { size, values, calibration: { spacing }, warnings };
}

export async function readTableGrid(file: Uint8Array, { decimal }: Reading): Promise<StoredMask> {
  const table = await openTable([file], decimal);
  const { preview } = table;
  const read: ReadColumns = async (groups) => (await openTable([file], decimal)).read({ groups });
  if (table.columns.some(({ name }) => name !== '')) return readCellRows(table, read);
  // A separator at the end of each line makes a last column that is empty.
  const isPadded =
    table.columns.length > 1 &&
    !table.columns.at(-1)?.numeric &&
    preview.every((row) => !row[table.columns.length - 1]);
  const columns = isPadded ? table.columns.slice(0, -1) : table.columns;
  const text = columns.findIndex(
    ({ numeric }, column) => !numeric && !preview.every((row) => isMissing(row[column])),
  );
  if (text >= 0)
    throw new VoronetteError(`${describeColumn(columns, text)} is not numbers, as a grid's must be`);
  // pandas numbers a matrix's columns in a first row, and unless told not to its rows in a first column.
  const margin = Number(preview[0]?.[0] === '');
  const isNumbered =
    columns.length > 2 &&
    preview[0]?.slice(margin, columns.length).every((field, at) => field === String(at));
  const indexColumns = isNumbered ? margin : 0;
  const { groups, count } = await table.read({
    groups: [[...columns.keys()].slice(indexColumns)],
    keepsGaps: true,
  });
  if (count <= indexColumns) throw cutOff();
  const width = columns.length - indexColumns;
  const values = groups[0].subarray(indexColumns * width);
  const gaps = values.reduce((sum, value) => sum + Number(Number.isNaN(value)), 0);
  return {
    size: [width, count - indexColumns],
    values,
    notes: gaps > 0 ? [`it has ${formatCount(gaps, 'cell')} without a number, taken as no data`] : [],
    warnings:
      isNumbered && !margin
        ? ['its first row, 0, 1, 2, …, was read as cells; if it is a header, remove it']
        : [],
  };
}
