/** What `label()` takes, and its checks. */
import { refuse } from '../check.js';
import { settle, type Declarations, type Given } from '../declarations.js';
import { OptionError } from '../errors.js';
import { parseMetric, type MetricOption } from '../metric/parse.js';
import type { Space } from '../metric/ruler.js';
import type { JobOptions } from '../runtime/job.js';
import type { Algorithm } from './algorithm.js';
import { kernelMetric } from './gauge.js';
import { AXIS_NAMES, positionOf, type Grid } from './grid.js';
import type { Ranking } from './problem.js';
import { ALGORITHM_NAMES, algorithmNamed } from './table.js';

/** A grid and its sites: either `sites` or `mask`. */
export interface LabelInput {
  /** The grid's sides: x, y, z, … */
  size: readonly number[];
  /** Coordinates x0, y0, x1, y1, …, anywhere on or off the grid. Labels count the sites from 0. */
  sites?: ArrayLike<number>;
  /** A value for each cell, x fastest. The non-zero cells are the sites, and labels are their flat indices. */
  mask?: ArrayLike<number>;
}

export const LABEL_OPTIONS = {
  metric: {
    type: 'text',
    default: 'l2',
    help: 'l2, l1, linf, lp:P, chamfer:3-4, chamfer:5-7-11, chamfer:3-4-5, chamfer:farey-N, chamfer:FILE or sequence:1,2',
  },
  algorithm: {
    type: 'text',
    choices: ALGORITHM_NAMES,
    default: 'auto',
    help: 'how to find the sites; the jfa ones are approximate',
  },
  maxDistance: {
    type: 'number',
    range: [0, Infinity],
    default: Infinity,
    called: 'the maximum distance',
    placeholder: 'r',
    help: 'sites further than this are no answer',
  },
  invert: { type: 'switch', help: "take the mask's zero cells as the sites, as SciPy and OpenCV do" },
  threshold: {
    type: 'number',
    placeholder: 't',
    help: "take the mask's cells of this value or more as the sites",
  },
  nodata: {
    type: 'values',
    placeholder: 'v...',
    help: "values that mark a mask's cells without data, which are never sites",
  },
  carry: { type: 'switch', help: "labels are the mask's own values, not flat indices; 0 is no answer" },
  signed: {
    type: 'switch',
    conflicts: ['order', 'furthest'],
    help: 'inside an object, give minus the distance to the nearest cell of any other value',
  },
  spacing: { type: 'perAxis', otherwise: '1', help: 'the distance between grid points' },
  origin: { type: 'perAxis', otherwise: '0', help: 'the position of the first grid point' },
  bounds: {
    type: 'numbers',
    placeholder: 'x0,x1,y0,y1,…',
    conflicts: ['spacing', 'origin'],
    help: "the grid's outer edges; its points are the centres of its cells",
  },
  periodic: { type: 'axes', default: false, help: 'let all axes wrap around, or some: x,z' },
  order: {
    type: 'integer',
    range: [1, 2 ** 20],
    default: 1,
    conflicts: ['furthest'],
    placeholder: 'p',
    help: 'give this many sites for each cell, nearest first',
  },
  furthest: { type: 'switch', default: false, help: 'give the furthest site' },
  limit: {
    type: 'integer',
    range: [1, 2 ** 31 - 1],
    otherwise: 'tuned',
    help: 'for hilbert and raster: sites tracked before sorting again; it changes only speed',
  },
} as const satisfies Declarations;

export interface LabelOptions extends Omit<Given<typeof LABEL_OPTIONS>, 'metric'>, JobOptions {
  /** Default `l2`. */
  metric?: MetricOption;
  /** A value for each cell. Only the non-zero ones are labelled. */
  within?: ArrayLike<number>;
}

export interface LabelSettings extends Space, Ranking {
  readonly grid: Grid;
  /** Undefined for `auto`. */
  readonly algorithm: Algorithm | undefined;
  readonly maxDistance: number;
  readonly limit: number | undefined;
}

/** Squares of larger coordinates would overflow float64. */
export const MAX_COORDINATE = 1e150;

export function checkSize(size: readonly number[]): number[] {
  const sides = Array.from(size ?? []);
  if (sides.length === 0 || !sides.every((side) => Number.isInteger(side) && side > 0)) {
    refuse('size', 'a whole number above 0 for each axis', size);
  }
  return sides;
}

function perAxis(name: string, value: number | readonly number[], dimensions: number): number[] {
  const values = typeof value === 'number' ? [value] : Array.from(value);
  if (values.length !== 1 && values.length !== dimensions)
    refuse(name, `one number, or one for each of the ${dimensions} axes`, value);
  if (!values.every((one) => typeof one === 'number' && Math.abs(one) < MAX_COORDINATE))
    refuse(name, 'finite numbers', value);
  return Array.from({ length: dimensions }, (_, axis) => values[axis % values.length]);
}

export function checkBounds(bounds: readonly number[], size: readonly number[]): void {
  const isOrdered = size.every((_, axis) => bounds[2 * axis + 1] - bounds[2 * axis] > 0);
  if (bounds.length !== 2 * size.length || !isOrdered || !Array.from(bounds).every(Number.isFinite))
    refuse('bounds', `a low and a higher number for each of the ${size.length} axes`, bounds);
}

function placementOf(
  { bounds, spacing, origin }: LabelOptions,
  size: readonly number[],
): Pick<LabelOptions, 'spacing' | 'origin'> {
  if (bounds === undefined) return { spacing, origin };
  if (spacing !== undefined || origin !== undefined)
    throw new OptionError('bounds settle the spacing and the origin; give one or the others');
  checkBounds(bounds, size);
  const steps = size.map((side, axis) => (bounds[2 * axis + 1] - bounds[2 * axis]) / side);
  return { spacing: steps, origin: steps.map((step, axis) => bounds[2 * axis] + step / 2) };
}

function checkGrid(size: readonly number[], options: LabelOptions): Grid {
  const sides = checkSize(size);
  const { spacing = 1, origin = 0 } = placementOf(options, sides);
  const grid = {
    size: sides,
    spacing: perAxis('spacing', spacing, sides.length),
    origin: perAxis('origin', origin, sides.length),
  };
  if (grid.spacing.some((step) => step < 1 / MAX_COORDINATE)) refuse('spacing', 'above 0', spacing);
  sides.forEach((side, axis) => {
    const reach = Math.max(Math.abs(grid.origin[axis]), Math.abs(positionOf(grid, axis, side)));
    if (reach >= MAX_COORDINATE)
      refuse('spacing', `small enough to keep the grid within ${MAX_COORDINATE}`, spacing);
    if (side > 1 && grid.spacing[axis] < reach * 2 ** -50) {
      throw new OptionError(
        `a spacing of ${grid.spacing[axis]} is lost in rounding at ${reach}; move the origin nearer to 0`,
      );
    }
  });
  return grid;
}

function periodsOf({ size, spacing }: Grid, periodic: NonNullable<LabelOptions['periodic']>): number[] {
  const listed =
    typeof periodic === 'boolean'
      ? size.map(() => periodic)
      : typeof periodic === 'string'
        ? (periodic.match(/\d+|[^,\s]/g) ?? [])
        : periodic;
  const axes = Array.from(listed).flatMap((entry, place) => {
    if (entry === false) return [];
    const axis =
      entry === true
        ? place
        : /^\d+$/.test(String(entry))
          ? Number(entry)
          : AXIS_NAMES.indexOf(String(entry).toLowerCase());
    if (axis < 0 || axis >= size.length) {
      refuse(
        'a periodic axis',
        `one of ${AXIS_NAMES.slice(0, size.length).join(', ')}, or 0 to ${size.length - 1}`,
        entry,
      );
    }
    return [axis];
  });
  return size.map((side, axis) => (axes.includes(axis) ? side * spacing[axis] : 0));
}

/** Checks all but the arrays. */
export function resolveLabelOptions(request: LabelInput & LabelOptions): LabelSettings {
  const options = settle(LABEL_OPTIONS, request);
  const { order, furthest, maxDistance, limit } = options;
  const grid = checkGrid(request.size, options);
  const dimensions = grid.size.length;
  if (furthest && order > 1) throw new OptionError('order and furthest exclude each other');
  const metric = parseMetric(options.metric, dimensions);
  if (options.signed && (furthest || order > 1)) throw new OptionError('signed excludes order and furthest');
  if (options.signed && kernelMetric(metric) === undefined)
    refuse('the metric of signed distances', 'l2, l1 or linf', metric.name);
  return {
    grid,
    dimensions,
    metric,
    periods: periodsOf(grid, options.periodic),
    order,
    furthest,
    algorithm: algorithmNamed(options.algorithm),
    maxDistance,
    limit,
  };
}
