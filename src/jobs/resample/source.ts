/** What is resampled, be it a table's samples or a grid with holes, and what it says of the grid to be made. */
import { AXIS_NAMES } from '../../core/label/grid.js';
import { finiteRange } from '../../core/colour/paint.js';
import { checkNodata, withoutNodata } from '../../core/resample/nodata.js';
import type { ResampleInput, ResampleOptions } from '../../core/resample/options.js';
import { areEightBitLevels, levelsToLight } from '../../core/resample/paint.js';
import { formatCount } from '../../core/units.js';
import type { StoredGrid } from '../../formats/grid/read-grid.js';
import type { TableSamples } from '../../formats/table/samples.js';
import { isGeographic, parseCrs } from '../../formats/tiff/crs.js';
import type { GridOptions } from './options.js';

export interface Source {
  /** Undefined for a grid. */
  readonly coords: Float64Array | undefined;
  /** Without those that stand for no data, which in a grid are NaN. */
  readonly values: Float64Array | undefined;
  /** Of samples, or of known cells. */
  readonly count: number;
  readonly coordNames: readonly string[];
  readonly valueNames: readonly string[];
  /** If the values are a picture's levels, that of white. */
  readonly white?: number;
  /** What holds unless it is asked otherwise. */
  readonly usual: Pick<ResampleOptions, 'yAxis' | 'longitude' | 'bounds' | 'cell'>;
  /** Its coordinates are a longitude and a latitude. */
  readonly isGeographic?: boolean;
  readonly grid?: Omit<StoredGrid, 'values'>;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** Further from Greenwich than this, a column called a longitude is not in degrees. */
const FURTHEST = 720;

export function sourceOfTable(table: TableSamples, nodata: GridOptions['nodata']): Source {
  const { coordNames, valueNames, yAxis, warnings } = table;
  const { coords, values, count } = withoutNodata(
    { ...table, channels: valueNames.length },
    checkNodata(nodata),
  );
  const isWithin = (axis: number, limit: number): boolean =>
    finiteRange(coords, axis, coordNames.length).every((end) => Math.abs(end) <= limit);
  const longitude = table.isLongitude && isWithin(0, FURTHEST);
  return {
    ...{ coords, values, count, coordNames, valueNames, warnings },
    white: values && valueNames.length === 3 && areEightBitLevels(values) ? 255 : undefined,
    usual: { yAxis, longitude },
    isGeographic: longitude && table.isGeographic && isWithin(1, 90),
    notes: count < table.count ? [`left out ${formatCount(table.count - count, 'sample')} of no data`] : [],
  };
}

/** The coordinates' names, and then the values'. A column that has only a number is given a name. */
export function namesOf({ coordNames, valueNames }: Pick<Source, 'coordNames' | 'valueNames'>): string[] {
  return [
    ...coordNames.map((name, axis) => (/^\d+$/.test(name) ? (AXIS_NAMES[axis] ?? name) : name)),
    ...(valueNames.length > 0 ? valueNames.map((name) => name.replace(/^\d+$/, 'column $&')) : ['density']),
  ];
}

/** A picture's colours are averaged as light. Any other values, and colours for any other file, stay as they are. */
export const isLit = ({ white, valueNames }: Source, { method }: GridOptions, forPicture: boolean): boolean =>
  forPicture && white !== undefined && valueNames.length === 3 && method !== 'density';

export function requestFor(
  source: Source,
  options: GridOptions,
  forPicture: boolean,
): ResampleInput & ResampleOptions {
  const { coords, values, white = 0, usual, grid } = source;
  const crs = options.crs === undefined ? undefined : parseCrs(options.crs);
  const isPlaced = options.bounds !== undefined || options.cell !== undefined;
  return {
    ...options,
    coords,
    values: values && isLit(source, options, forPicture) ? levelsToLight(values, white) : values,
    dimensions: source.coordNames.length,
    fill: grid !== undefined,
    nodata: undefined,
    yAxis: options.yAxis ?? (crs && !usual.bounds ? 'up' : usual.yAxis),
    longitude: options.longitude ?? (crs ? isGeographic(crs) : usual.longitude),
    ...(grid && { size: grid.size, ...(!isPlaced && { bounds: usual.bounds, cell: usual.cell }) }),
  };
}
