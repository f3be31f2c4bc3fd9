/** What `resample()` takes, and its checks. */
import { refuse } from '../check.js';
import { finiteRange } from '../colour/paint.js';
import { settle, type Declarations, type Given, type Settled } from '../declarations.js';
import { OptionError, VoronetteError } from '../errors.js';
import { AXIS_NAMES } from '../label/grid.js';
import { checkBounds, checkSize, LABEL_OPTIONS } from '../label/options.js';
import type { MetricOption } from '../metric/parse.js';
import type { JobOptions } from '../runtime/job.js';

export const METHOD_NAMES = ['nearest', 'area', 'natural', 'idw', 'density'] as const;
export type MethodName = (typeof METHOD_NAMES)[number];

const Y_AXES = ['down', 'up'] as const;
export type YAxis = (typeof Y_AXES)[number];

export interface ResampleInput {
  /** The grid's sides: x, y, z, … */
  size: readonly number[];
  /** The samples' positions: x0, y0, x1, y1, … */
  coords: ArrayLike<number>;
  /** The same number of values for each sample, one sample after another. For `density` they are optional weights. */
  values?: ArrayLike<number>;
}

export const RESAMPLE_OPTIONS = {
  method: { type: 'choice', choices: METHOD_NAMES, default: 'nearest', help: 'how a cell gets its value' },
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
  rescale: { type: 'switch', help: "measure distances as if the samples' extent were 1 along every axis" },
  metric: LABEL_OPTIONS.metric,
  algorithm: LABEL_OPTIONS.algorithm,
  maxDistance: LABEL_OPTIONS.maxDistance,
  neighbors: { type: 'integer', range: [1, 256], default: 8, help: 'how many samples idw weighs' },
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

export interface ResampleSettings extends Readonly<Omit<Settled<typeof RESAMPLE_OPTIONS>, 'metric'>> {
  readonly size: readonly number[];
}

/** Checks all that does not depend on the samples. */
export function resolveResampleOptions(
  request: Pick<ResampleInput, 'size'> & ResampleOptions,
): ResampleSettings {
  const size = checkSize(request.size);
  const { metric, ...settled } = settle(RESAMPLE_OPTIONS, request);
  const { method, bounds } = settled;
  if ((method === 'area' || method === 'natural') && size.length !== 2 && size.length !== 3) {
    throw new OptionError(
      `${method} works in 2D and 3D, and this grid is ${size.length}D; use nearest or idw`,
    );
  }
  if (method === 'natural' && metric !== 'l2')
    throw new OptionError('natural works under the metric l2 only; use nearest, area or idw');
  if (bounds) checkBounds(bounds, size);
  return { ...settled, size };
}

export interface Samples {
  readonly count: number;
  readonly coords: Float64Array;
  /** Undefined for positions alone. */
  readonly values: Float64Array | undefined;
  readonly channels: number;
}

function checkFinite(
  numbers: ArrayLike<number>,
  perSample: number,
  nameOf: (place: number) => string,
): Float64Array {
  const checked = numbers instanceof Float64Array ? numbers : Float64Array.from(numbers);
  for (let at = 0; at < checked.length; at++) {
    if (Number.isFinite(checked[at])) continue;
    throw new VoronetteError(
      `sample ${Math.floor(at / perSample)} has ${nameOf(at % perSample)} = ${numbers[at]}; leave it out or correct it`,
    );
  }
  return checked;
}

export function checkSamples({ coords, values }: ResampleInput, { size, method }: ResampleSettings): Samples {
  const count = coords?.length / size.length;
  if (!Number.isInteger(count))
    refuse('the length of coords', `a multiple of ${size.length}, the number of axes`, coords?.length);
  if (!values && method !== 'density')
    throw new OptionError(`${method} needs values; for positions alone use the method density`);
  const channels = values && count > 0 ? values.length / count : 1;
  if (!Number.isInteger(channels) || channels < 1)
    refuse('the length of values', `a multiple of ${count}, the number of samples`, values?.length);
  return {
    count,
    channels,
    coords: checkFinite(coords, size.length, (axis) => AXIS_NAMES[axis] ?? `axis ${axis}`),
    values: values && checkFinite(values, channels, (channel) => `value ${channel}`),
  };
}

/** As x0, x1, y0, y1, … An axis along which all samples agree is given a length of 1. */
export function extentOf(coords: Float64Array, dimensions: number): number[] {
  return Array.from({ length: dimensions }, (_, axis) => finiteRange(coords, axis, dimensions)).flatMap(
    ([low, high]) => (low < high ? [low, high] : [low - 0.5, high + 0.5]),
  );
}
