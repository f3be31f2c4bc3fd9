/** A table as samples to resample: which columns, which rows, and which way is up. */
import { OptionError, VoronetteError } from '../../core/errors.js';
import type { MethodName, YAxis } from '../../core/resample/options.js';
import { quote } from '../text.js';
import { areColourChannels, findColumn, guessValues, pickCoordinates, referenceTo } from './columns.js';
import { pointsNorth } from './names.js';
import { skippedWarning } from './open-table.js';
import type { Column, Table } from './table.js';

export interface SampleChoice {
  readonly coords?: readonly string[];
  readonly values?: readonly string[];
  /** COLUMN=VALUE. */
  readonly where?: string;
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
  readonly warnings: string[];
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
  const filtered = choice.where === undefined ? [] : [parseWhere(columns, choice.where).column];
  const values = guessValues(columns, [...coords, ...filtered]);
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

function parseWhere(columns: readonly Column[], text: string): { column: number; value: string } {
  const equals = text.indexOf('=');
  if (equals < 1) throw new OptionError(`--where must be COLUMN=VALUE, got ${quote(text)}`);
  return { column: findColumn(columns, text.slice(0, equals).trim()), value: text.slice(equals + 1) };
}

export async function readSamples(
  table: Table,
  picked: PickedColumns,
  where: string | undefined,
): Promise<TableSamples> {
  const { columns } = table;
  const rows = await table.read({
    groups: [picked.coords, picked.values],
    where: where === undefined ? undefined : parseWhere(columns, where),
  });
  if (rows.count === 0) {
    throw new VoronetteError(
      rows.skipped === 0 && where
        ? `no row has ${where}; check the spelling`
        : 'no row has all of the chosen columns; choose others',
    );
  }
  const [coordNames, valueNames] = [picked.coords, picked.values].map((group) =>
    group.map((column) => referenceTo(columns, column)),
  );
  return {
    coords: rows.groups[0],
    values: picked.values.length > 0 ? rows.groups[1] : undefined,
    count: rows.count,
    coordNames,
    valueNames,
    yAxis: picked.coords.length > 1 && pointsNorth(columns[picked.coords[1]].name) ? 'up' : 'down',
    warnings: skippedWarning(rows),
  };
}
