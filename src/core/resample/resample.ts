/** The second job: scattered samples onto a grid. */
import { refuse } from '../check.js';
import { OptionError } from '../errors.js';
import { cellCount } from '../label/grid.js';
import type { Pool } from '../runtime/pool.js';
import { compute, isBinned } from './compute.js';
import { cellOf, frameFor, frameWarnings, type Frame } from './frame.js';
import { findHoles, knownCells, shoreOf } from './holes.js';
import { withFarSide, wrapLongitudes } from './longitude.js';
import { nodataWarnings, withoutNodata } from './nodata.js';
import {
  checkSamples,
  resolveResampleOptions,
  type ResampleInput,
  type ResampleOptions,
  type ResampleSettings,
  type YAxis,
} from './options.js';
import type { Samples } from './samples.js';

/** Values on a grid. */
export interface Field {
  readonly size: readonly number[];
  readonly channels: number;
  /** For each cell, x fastest, its `channels` values; NaN where there is no answer. */
  readonly values: Float64Array;
  /** The grid's outer edges: x0, x1, y0, y1, … */
  readonly bounds: readonly number[];
  readonly yAxis: YAxis;
}

export interface ResampleResult extends Field {
  /** The labelling algorithm that ran, if any did. */
  readonly algorithm: string | undefined;
  /** What the user should know about the result, each a line of text. */
  readonly warnings: readonly string[];
}

type Request = ResampleInput & ResampleOptions;

/** The samples that count, where they count, and the grid for them. */
export function arrangeSamples(request: Request): {
  settings: ResampleSettings;
  samples: Samples;
  frame: Frame;
} {
  const settings = resolveResampleOptions(request);
  const known = withoutNodata(checkSamples(request, settings), settings.nodata);
  const samples = settings.longitude ? wrapLongitudes(known, settings.dimensions, settings.bounds) : known;
  return { settings, samples, frame: frameFor(samples, settings) };
}

async function fromSamples(pool: Pool, request: Request): Promise<ResampleResult> {
  const { settings, samples, frame } = arrangeSamples(request);
  const { dimensions, yAxis, longitude } = settings;
  const { channels, count } = samples;
  const all = longitude && !isBinned(settings) ? withFarSide(samples, dimensions, frame.bounds) : samples;
  const computed = await compute(pool, { options: request, settings, frame, samples: all, given: count });
  const warnings = [
    ...(count === 0 ? ['there are no samples'] : []),
    ...(samples.values ? nodataWarnings(samples.values, channels) : []),
    ...frameWarnings(frame, settings.bounds),
    ...computed.warnings,
  ];
  return { ...frame, ...computed, channels, yAxis, warnings };
}

async function fillHoles(pool: Pool, request: Request): Promise<ResampleResult> {
  const settings = resolveResampleOptions(request);
  const { size = [], cell, method, yAxis } = settings;
  const { values: given, metric = 'l2' } = request;
  const cells = cellCount(size);
  if (request.coords) throw new OptionError("fill takes a grid's size and values, and no coords");
  if (cell && settings.bounds)
    throw new OptionError('bounds and cell each settle the other; give one of them');
  if (!given?.length || given.length % cells !== 0)
    refuse('the length of values', `a multiple of ${cells}, the number of cells`, given?.length);
  const bounds = settings.bounds ?? size.flatMap((side, axis) => [0, side * (cell?.[axis] ?? 1)]);
  const holed = findHoles(given, given.length / cells, settings.nodata);
  const { values, channels, holes } = holed;
  const result = { size, channels, values, bounds, yAxis, algorithm: undefined };
  const warnings = nodataWarnings(values, channels);
  if (!holes.includes(1)) return { ...result, warnings: ['the grid has no empty cells', ...warnings] };
  if (!holes.includes(0)) return { ...result, warnings: ['the grid has no known cells'] };

  // Counted in cells along x, so that the known cells lie exactly on the grid wherever it is.
  const [unit] = cellOf({ size, bounds });
  const steps = cellOf({ size, bounds }).map((step) => Number((step / unit).toPrecision(9)));
  const isLocal =
    metric === 'l2' && (method === 'nearest' || (size.length === 2 && /^(natural|linear)$/.test(method)));
  const samples = knownCells(holed, size, steps, isLocal ? shoreOf(holes, size) : undefined);
  const computed = await compute(pool, {
    options: request,
    settings: { ...settings, maxDistance: settings.maxDistance / (settings.rescale ? 1 : unit) },
    frame: { size, bounds: size.flatMap((side, axis) => [-steps[axis] / 2, (side - 0.5) * steps[axis]]) },
    samples,
    given: samples.count,
    wanted: holes,
  });
  for (let at = 0; at < values.length; at++) if (Number.isNaN(values[at])) values[at] = computed.values[at];
  return { ...result, algorithm: computed.algorithm, warnings: [...warnings, ...computed.warnings] };
}

export function resampleGrid(pool: Pool, request: Request): Promise<ResampleResult> {
  return request.fill ? fillHoles(pool, request) : fromSamples(pool, request);
}
