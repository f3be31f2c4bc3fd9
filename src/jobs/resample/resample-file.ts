/** The whole resampling job: from a table of samples, or a grid with holes, to the files of a grid. */
import { settle } from '../../core/declarations.js';
import { VoronetteError } from '../../core/errors.js';
import { checkCapacity } from '../../core/label/capacity.js';
import { cellCount } from '../../core/label/grid.js';
import { resolveLabelOptions } from '../../core/label/options.js';
import { cellOf } from '../../core/resample/frame.js';
import {
  dimensionsOf,
  resolveResampleOptions,
  type MethodName,
  type YAxis,
} from '../../core/resample/options.js';
import { resampleGrid, type Field } from '../../core/resample/resample.js';
import type { Pool } from '../../core/runtime/pool.js';
import type { ByteSource } from '../../formats/byte-stream.js';
import {
  checkChannels,
  gridFilePaths,
  gridFiles,
  gridFormatOf,
  type GridFormat,
} from '../../formats/grid/grid-files.js';
import type { Decoders } from '../../formats/mask/mask.js';
import { guessDimensions } from '../../formats/table/columns.js';
import { openTable } from '../../formats/table/open-table.js';
import { passedOverWarnings, pickColumns, readSamples } from '../../formats/table/samples.js';
import { checkShape } from '../../formats/table/strangers.js';
import type { Files } from '../files.js';
import { loadMetric } from '../labelling.js';
import { RESAMPLE_JOB_OPTIONS, type GridOptions, type ResampleJobOptions } from './options.js';
import { isLit, requestFor, sourceOfTable, type Source } from './source.js';
import { checkWriting, lostSystemWarning, writingFor, writingWarnings } from './writing.js';

interface Workshop {
  readonly pool: Pool;
  readonly files: Files;
  /** They are loaded only for a grid. */
  decoders(): Promise<Decoders>;
}

/** What was done, with the look if it made a picture. */
export interface ResampleReport {
  readonly input: string;
  readonly outputs: readonly string[];
  /** Of a grid, its known cells; `filled` counts the others that now have values. */
  readonly samples: number;
  readonly filled: number | undefined;
  readonly size: readonly number[];
  readonly cell: readonly number[];
  readonly method: MethodName;
  readonly algorithm: string | undefined;
  readonly coords: readonly string[];
  readonly values: readonly string[];
  /** The values were taken for 8-bit sRGB. */
  readonly eightBit: boolean;
  readonly bounds: readonly number[];
  readonly yAxis: YAxis;
  readonly crs: string | undefined;
  readonly range: readonly number[] | undefined;
  readonly scale: string | undefined;
  readonly exposure: number | undefined;
  readonly milliseconds: number;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** All that can be found wrong without reading the table. */
function checkRequest(pool: Pool, request: GridOptions): void {
  const { size, metric, algorithm, fill, coords } = request;
  if (fill) return;
  // The table may yet name x a longitude, whose bounds can run over the date line.
  resolveResampleOptions({ ...request, dimensions: coords?.length, longitude: request.longitude ?? true });
  if (!size) return;
  resolveLabelOptions({ size, metric, algorithm });
  checkCapacity(size, { working: 4 * cellCount(size), result: 8 * cellCount(size) }, pool.host.memory);
}

async function readTableSource(bytes: ByteSource, options: GridOptions, format: GridFormat): Promise<Source> {
  const table = await openTable(bytes, options.decimal);
  const { columns } = table;
  const told = dimensionsOf({ ...options, dimensions: options.coords?.length });
  const dimensions = told ?? (options.method === 'linear' ? 2 : guessDimensions(columns, options.values));
  if (!options.coords && !options.values) checkShape(table, dimensions, 3);
  const picked = pickColumns(columns, dimensions, options, format.isPicture ?? false);
  checkChannels(format, Math.max(1, picked.values.length));
  const samples = await readSamples(table, picked, options.where);
  const warnings = [...samples.warnings, ...passedOverWarnings(columns, picked, options, told === undefined)];
  const source = sourceOfTable({ ...samples, warnings }, options.nodata);
  if (source.count === 0) throw new VoronetteError('every row has a value of --nodata, so no sample is left');
  return source;
}

function knownCells({ values, channels }: Field): number {
  let count = 0;
  for (let at = 0; at < values.length; at += channels) count += Number(!Number.isNaN(values[at]));
  return count;
}

export async function resampleFile(
  { pool, files, decoders }: Workshop,
  input: string,
  given: ResampleJobOptions,
): Promise<ResampleReport> {
  const started = performance.now();
  const { output, method, metric, size, cell, slices, fill, scale } = settle(RESAMPLE_JOB_OPTIONS, given);
  const format = gridFormatOf(output);
  const { isPicture = false } = format;
  const options = { ...given, metric: await loadMetric(files, metric) };
  checkRequest(pool, options);
  checkWriting(format, options);
  await files.checkWritable(gridFilePaths(output, size ?? [], slices));
  // Those that seldom have work for them start the workers when they do.
  if (['nearest', 'area', 'natural', 'idw'].includes(method) || isPicture) pool.warmUp(options.threads);

  const source = await files.read(input, async (bytes, file) => {
    if (!fill) return readTableSource(bytes, options, format);
    const { readGridSource } = await import('./grid-source.js');
    const grid = await readGridSource({ pool, decoders: await decoders() }, bytes, file, options);
    if (grid.count === 0)
      throw new VoronetteError('all its cells are empty, so there is nothing to fill them from');
    checkChannels(format, grid.valueNames.length);
    return grid;
  });
  const result = await resampleGrid(pool, requestFor(source, options, isPicture));
  const outputs = gridFilePaths(output, result.size, slices);
  if (!size) await files.checkWritable(outputs);
  const [field, writing] = writingFor(source, result, options, format);
  for await (const [name, content] of gridFiles(output, field, { ...writing, pool }))
    await files.write(name, content);

  const { settled, exposure, crs } = writing;
  return {
    input,
    outputs,
    samples: source.count,
    filled: fill ? knownCells(field) - source.count : undefined,
    size: field.size,
    cell: cellOf(field).map((side) => Number(side.toPrecision(12))),
    method,
    algorithm: result.algorithm,
    coords: source.coordNames,
    values: source.valueNames,
    eightBit: source.white === 255 && isLit(source, options, isPicture),
    bounds: field.bounds,
    yAxis: field.yAxis,
    crs: crs === undefined ? undefined : `EPSG:${crs}`,
    range: settled?.range,
    scale: settled && scale,
    exposure,
    milliseconds: performance.now() - started,
    notes: [
      ...(size || cell || fill
        ? []
        : ['the cell size was chosen to suit the samples; --cell or --size sets another']),
      ...(crs && given.crs === undefined
        ? ['longitude and latitude were taken as WGS 84; --crs names another system']
        : []),
      ...source.notes,
    ],
    warnings: [
      ...source.warnings.map((text) => `${input}: ${text}`),
      ...result.warnings,
      ...lostSystemWarning(source, writing, format),
      ...writingWarnings(format, field, writing, options),
    ],
  };
}
