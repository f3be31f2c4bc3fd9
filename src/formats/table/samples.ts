/** A table as samples to resample: which columns, which rows, and which way is up. */
import { OptionError, VoronetteError } from '../../core/errors.js';
import type { MethodName, YAxis } from '../../core/resample/options.js';
import {
  areColourChannels,
  describeColumn,
  findColumn,
  guessValues,
  pickCoordinates,
  referenceTo,
} from './columns.js';
import { parseConditions } from './conditions.js';
import { isLatitudeName, isLongitudeName, pointsNorth, rankAsAxis } from './names.js';
import { skippedWarning } from './open-table.js';
import type { Column, Table } from './table.js';

export interface SampleChoice {
  readonly coords?: readonly string[];
  readonly values?: readonly string[];
  /** Conditions such as COLUMN=VALUE. */
  readonly where?: string | readonly string[];
  readonly method?: MethodName;
}

export interface PickedColumns {
  readonly coords: number[];
  readonly values: number[];
}

export interface TableSamples {
  readonly coords: Float64Array;
  readonly values: Float64Array | undefined;
  readonly count: number;
  readonly coordNames: string[];
  readonly valueNames: string[];
  /** The direction that suits the y column. */
  readonly yAxis: YAxis;
  /** By their names, x is a longitude; and y a latitude too. */
  readonly isLongitude: boolean;
  readonly isGeographic: boolean;
  readonly warnings: string[];
}

/** A column that chooses the rows is no value, unless it is plainly the value. */
function guessAmongFiltered(
  columns: readonly Column[],
  coords: number[],
  where: SampleChoice['where'],
): number[] {
  const all = guessValues(columns, coords);
  const rest = guessValues(columns, [
    ...coords,
    ...parseConditions(columns, where).map(({ column }) => column),
  ]);
  return all.length === 1 || rest.length === 0 || areColourChannels(columns, all) ? all : rest;
}

/** `forPicture` keeps it from guessing that any three named columns are a colour. */
export function pickColumns(
  columns: readonly Column[],
  dimensions: number,
  choice: SampleChoice,
  forPicture: boolean,
): PickedColumns {
  const coords = pickCoordinates(columns, dimensions, choice.coords);
  if (choice.values)
    return { coords, values: choice.values.map((reference) => findColumn(columns, reference)) };
  if (choice.method === 'density') return { coords, values: [] };
  const values = guessAmongFiltered(columns, coords, choice.where);
  if (values.length === 0)
    throw new OptionError('it has positions but no values; name some with --values, or add --method density');
  const mayBeColour =
    areColourChannels(columns, values) || (values.length === 3 && columns[values[0]].name === '');
  if (forPicture && values.length > 1 && !mayBeColour) {
    throw new OptionError(
      `any of ${values.map((column) => referenceTo(columns, column)).join(', ')} could be the value to show; choose with --values`,
    );
  }
  return { coords, values };
}

/** Of the columns that might have been meant for a value or, if the number of axes was guessed, for a third. */
export function passedOverWarnings(
  columns: readonly Column[],
  picked: PickedColumns,
  choice: SampleChoice,
  isGuessed: boolean,
): string[] {
  const isUnused = (column: number): boolean =>
    !picked.coords.includes(column) && !picked.values.includes(column);
  const conditions = parseConditions(columns, choice.where);
  const z = columns.findIndex(({ name }) => rankAsAxis(name, 2) === 0);
  const isFlattened = isGuessed && z >= 0 && isUnused(z) && !conditions.some(({ column }) => column === z);
  const bounded = conditions.filter(
    ({ column, operator }) => /[<>]/.test(operator) && isUnused(column) && columns[column].numeric,
  );
  return [
    ...(isFlattened
      ? [`passed over ${describeColumn(columns, z)}; for a volume, name three columns with --coords`]
      : []),
    ...new Set(
      (choice.values || choice.method === 'density' ? [] : bounded).map(
        ({ column }) => `${describeColumn(columns, column)} only chose the rows; --values can take it too`,
      ),
    ),
  ];
}

export async function readSamples(
  table: Table,
  picked: PickedColumns,
  where: SampleChoice['where'] = [],
): Promise<TableSamples> {
  const { columns } = table;
  const rows = await table.read({
    groups: [picked.coords, picked.values],
    where: parseConditions(columns, where),
  });
  if (rows.count === 0) {
    throw new VoronetteError(
      rows.skipped === 0 && where.length > 0
        ? `no row has ${[where].flat().join(' and ')}${/[<>]/.test(String(where)) ? '' : '; check the spelling'}`
        : 'no row has all of the chosen columns; choose others',
    );
  }
  const [coordNames, valueNames] = [picked.coords, picked.values].map((group) =>
    group.map((column) => referenceTo(columns, column)),
  );
  const [xName, yName = ''] = picked.coords.map((column) => columns[column].name);
  return {
    coords: rows.groups[0],
    values: picked.values.length > 0 ? rows.groups[1] : undefined,
    count: rows.count,
    coordNames,
    valueNames,
    yAxis: pointsNorth(yName) ? 'up' : 'down',
    isLongitude: isLongitudeName(xName),
    isGeographic: isLongitudeName(xName) && isLatitudeName(yName),
    warnings: skippedWarning(rows),
  };
}
