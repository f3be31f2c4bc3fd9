/** What `resample()` takes, and its checks. */
import { checkInteger, refuse } from '../check.js';
import { settle, type Declarations, type Given, type Settled } from '../declarations.js';
import { OptionError, VoronetteError } from '../errors.js';
import { AXIS_NAMES } from '../label/grid.js';
import { checkBounds, checkSize, LABEL_OPTIONS } from '../label/options.js';
import type { MetricOption } from '../metric/parse.js';
import type { JobOptions } from '../runtime/job.js';
import { checkCell } from './frame.js';
import { eastward } from './longitude.js';
import { checkNodata } from './nodata.js';
import { copyNumbers, type Samples } from './samples.js';

export const METHOD_NAMES = [
  'nearest',
  'area',
  'natural',
  'linear',
  'idw',
  'mean',
  'median',
  'min',
  'max',
  'density',
] as const;
export type MethodName = (typeof METHOD_NAMES)[number];

const Y_AXES = ['down', 'up'] as const;
export type YAxis = (typeof Y_AXES)[number];

export interface ResampleInput {
  /** The grid's sides: x, y, z, … Without them, `cell` or the samples decide. */
  size?: readonly number[];
  /** The number of axes, if none of `size`, `bounds` and `cell` tells. Default 2. */
  dimensions?: number;
  /** The samples' positions: x0, y0, x1, y1, … With `fill` there are none. */
  coords?: ArrayLike<number>;
  /**
   * The same number of values for each sample, one sample after another. For `density` they are optional weights.
   * With `fill` they are the grid's, cell by cell.
   */
  values?: ArrayLike<number>;
}

export const RESAMPLE_OPTIONS = {
  method: { type: 'choice', choices: METHOD_NAMES, default: 'nearest', help: 'how a cell gets its value' },
  cell: {
    type: 'perAxis',
    placeholder: 'size',
    conflicts: ['size'],
    otherwise: 'square, to suit the samples',
    help: "a cell's side, or one for each axis, in the samples' units",
  },
  bounds: {
    type: 'numbers',
    placeholder: 'x0,x1,y0,y1,…',
    otherwise: "the samples' extent",
    help: "the grid's outer edges",
  },
  yAxis: {
    type: 'choice',
    choices: Y_AXES,
    default: 'down',
    called: 'the y axis',
    placeholder: 'way',
    help: 'whether row 0 holds the smallest y or the largest',
  },
  hull: { type: 'switch', help: "no answer outside the samples' convex hull" },
  fill: { type: 'switch', help: 'the input is a grid, and its empty cells are filled from the others' },
  nodata: { ...LABEL_OPTIONS.nodata, help: 'values that stand for no data' },
  longitude: { type: 'switch', help: 'x is a longitude in degrees, and wraps round' },
  rescale: { type: 'switch', help: "measure distances as if the samples' extent were 1 along every axis" },
  metric: LABEL_OPTIONS.metric,
  algorithm: LABEL_OPTIONS.algorithm,
  maxDistance: LABEL_OPTIONS.maxDistance,
  neighbors: {
    type: 'integer',
    range: [1, 256],
    default: 8,
    help: 'how many samples idw weighs, or a statistic takes for a hole',
  },
  power: {
    type: 'number',
    range: [0, 32],
    default: 2,
    placeholder: 'p',
    help: 'the power of their distance',
  },
} as const satisfies Declarations;

export interface ResampleOptions extends Omit<Given<typeof RESAMPLE_OPTIONS>, 'metric'>, JobOptions {
  /** Default `l2`. */
  metric?: MetricOption;
}

export interface ResampleSettings extends Readonly<
  Omit<Settled<typeof RESAMPLE_OPTIONS>, 'metric' | 'cell' | 'nodata'>
> {
  readonly dimensions: number;
  readonly size: readonly number[] | undefined;
  readonly cell: readonly number[] | undefined;
  readonly nodata: readonly number[];
}

type GridOptions = Pick<ResampleInput, 'size' | 'dimensions'> & Pick<ResampleOptions, 'bounds' | 'cell'>;

/** The number of axes, if the options tell. */
export function dimensionsOf({ size, bounds, cell, dimensions }: GridOptions): number | undefined {
  const steps = typeof cell === 'object' && cell.length > 1 ? cell.length : undefined;
  return size?.length ?? (bounds ? Math.max(1, bounds.length >> 1) : (steps ?? dimensions));
}

function checkMethod(
  { method, hull, fill }: Pick<ResampleSettings, 'method' | 'hull' | 'fill'>,
  dimensions: number,
  metric: unknown,
): void {
  if ((method === 'area' || method === 'natural') && dimensions !== 2 && dimensions !== 3)
    throw new OptionError(
      `${method} works in 2D and 3D, and this grid is ${dimensions}D; use nearest or idw`,
    );
  if (method === 'linear' && dimensions !== 2)
    throw new OptionError(
      `linear works in 2D, and this grid is ${dimensions}D; use ${dimensions === 3 ? 'natural' : 'nearest'} or idw`,
    );
  if ((method === 'natural' || method === 'linear') && metric !== 'l2')
    throw new OptionError(`${method} works under the metric l2 only; use nearest, area or idw`);
  if (hull && dimensions > 3)
    throw new OptionError(`a hull is found in up to 3D, and this grid is ${dimensions}D; use --max-distance`);
  if (fill && method === 'density')
    throw new OptionError('density counts samples, and cannot fill a hole; use natural or nearest');
}

/** Checks all that does not depend on the samples. */
export function resolveResampleOptions(request: GridOptions & ResampleOptions): ResampleSettings {
  const size = request.size === undefined && !request.fill ? undefined : checkSize(request.size ?? []);
  const { metric, cell, ...settled } = settle(RESAMPLE_OPTIONS, request);
  const dimensions = checkInteger('dimensions', dimensionsOf(request) ?? 2, 1, 1024);
  if (size && cell !== undefined && !settled.fill)
    throw new OptionError('size and cell each settle the other; give one of them');
  checkMethod(settled, dimensions, metric);
  const bounds =
    settled.bounds && (settled.longitude ? eastward(settled.bounds) : Array.from(settled.bounds));
  if (bounds) checkBounds(bounds, new Array<number>(dimensions).fill(1));
  return {
    ...settled,
    dimensions,
    size,
    bounds,
    cell: cell === undefined ? undefined : checkCell(cell, dimensions),
    nodata: checkNodata(settled.nodata),
  };
}

function checkFinite(
  numbers: ArrayLike<number>,
  perSample: number,
  nameOf: (place: number) => string,
): Float64Array {
  const checked = numbers instanceof Float64Array ? numbers : copyNumbers(numbers);
  for (let at = 0; at < checked.length; at++) {
    if (Number.isFinite(checked[at])) continue;
    throw new VoronetteError(
      `sample ${Math.floor(at / perSample)} has ${nameOf(at % perSample)} = ${numbers[at]}; leave it out or correct it`,
    );
  }
  return checked;
}

export function checkSamples(
  { coords, values }: ResampleInput,
  { dimensions, method }: ResampleSettings,
): Samples {
  if (!coords || coords.length % dimensions !== 0)
    refuse('the length of coords', `a multiple of ${dimensions}, the number of axes`, coords?.length);
  const count = coords.length / dimensions;
  if (!values && method !== 'density')
    throw new OptionError(`${method} needs values; for positions alone use the method density`);
  const channels = values && count > 0 ? values.length / count : 1;
  if (!Number.isInteger(channels) || channels < 1)
    refuse('the length of values', `a multiple of ${count}, the number of samples`, values?.length);
  return {
    count,
    channels,
    coords: checkFinite(coords, dimensions, (axis) => AXIS_NAMES[axis] ?? `axis ${axis}`),
    values: values && checkFinite(values, channels, (channel) => `value ${channel}`),
  };
}
