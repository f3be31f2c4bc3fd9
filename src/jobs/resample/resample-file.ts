/** The whole resampling job: from a table of samples to the files of a grid. */
import { refuse } from '../../core/check.js';
import { settle } from '../../core/declarations.js';
import { checkCapacity } from '../../core/label/capacity.js';
import { cellCount } from '../../core/label/grid.js';
import { resolveLabelOptions } from '../../core/label/options.js';
import {
  resolveResampleOptions,
  type MethodName,
  type ResampleOptions,
  type YAxis,
} from '../../core/resample/options.js';
import { settleLook, type Look } from '../../core/resample/paint.js';
import { resampleGrid, type Field } from '../../core/resample/resample.js';
import type { Pool } from '../../core/runtime/pool.js';
import {
  checkChannels,
  gridFilePaths,
  gridFiles,
  gridFormatOf,
  type GridFormat,
} from '../../formats/grid/grid-files.js';
import { hasSquareCells } from '../../formats/grid/text-grids.js';
import { openTable } from '../../formats/table/open-table.js';
import { pickColumns, readSamples } from '../../formats/table/samples.js';
import type { Files } from '../files.js';
import { loadMetric } from '../labelling.js';
import { RESAMPLE_JOB_OPTIONS, type ResampleJobOptions } from './options.js';
import { lightOf, namesOf } from './samples.js';

/** What was done, with the look if it made a picture. */
export interface ResampleReport extends Look {
  readonly input: string;
  readonly outputs: readonly string[];
  readonly samples: number;
  readonly size: readonly number[];
  readonly method: MethodName;
  readonly algorithm: string | undefined;
  readonly coords: readonly string[];
  readonly values: readonly string[];
  /** The values were taken for 8-bit sRGB. */
  readonly eightBit: boolean;
  readonly bounds: readonly number[];
  readonly yAxis: YAxis;
  readonly milliseconds: number;
  readonly warnings: readonly string[];
}

/** All that can be found wrong without reading the table. */
function checkRequest(pool: Pool, request: ResampleOptions & Look & { size: readonly number[] }): void {
  const { size, range, metric } = request;
  resolveResampleOptions(request);
  resolveLabelOptions({ size, metric, algorithm: request.algorithm });
  if (range && (range.length !== 2 || !range.every(Number.isFinite) || range[0] === range[1]))
    refuse('range', 'two different numbers', range);
  checkCapacity(size, { working: 4 * cellCount(size), result: 8 * cellCount(size) }, pool.host.memory);
}

function formatWarnings(format: GridFormat, field: Field, { exposure = 0 }: Look): string[] {
  const { values, channels, size } = field;
  if (format.extensions.includes('asc') && size.length > 1 && !hasSquareCells(field)) {
    return [
      'the cells are not square, which GDAL and QGIS can read but ArcGIS cannot; choose --size and --bounds to match',
    ];
  }
  if (!format.isPicture || channels === 1) return [];
  const white = 2 ** -exposure;
  let clipped = 0;
  for (let at = 0; at < values.length; at++) clipped += Number(values[at] > white);
  if (clipped < values.length / 10) return [];
  return [
    `${Math.round((100 * clipped) / values.length)}% of the values are brighter than white; darken them with a negative --exposure`,
  ];
}

export async function resampleFile(
  { pool, files }: { pool: Pool; files: Files },
  input: string,
  options: ResampleJobOptions,
): Promise<ResampleReport> {
  const started = performance.now();
  const given = settle(RESAMPLE_JOB_OPTIONS, options);
  const { size, output, method, depth, slices } = given;
  const { threads } = options;
  const format = gridFormatOf(output);
  const { isPicture = false } = format;
  const request = { ...options, size, metric: await loadMetric(files, given.metric) };
  checkRequest(pool, request);
  const outputs = gridFilePaths(output, size, slices);
  await files.checkWritable(outputs);
  pool.warmUp(threads);

  const samples = await files.read(input, async (source) => {
    const table = await openTable(source, given.decimal);
    const picked = pickColumns(table.columns, size.length, given, isPicture);
    checkChannels(format, Math.max(1, picked.values.length));
    return readSamples(table, picked, given.where);
  });
  const light = isPicture && method !== 'density' ? lightOf(samples) : undefined;
  const field = await resampleGrid(pool, {
    ...request,
    coords: samples.coords,
    values: light ?? samples.values,
    yAxis: given.yAxis ?? samples.yAxis,
  });

  const look = isPicture ? settleLook(field, given) : {};
  const writing = { ...look, pool, threads, names: namesOf(samples), slices, depth };
  for await (const [name, content] of gridFiles(output, field, writing)) await files.write(name, content);

  return {
    input,
    outputs,
    samples: samples.count,
    size,
    method,
    algorithm: field.algorithm,
    coords: samples.coordNames,
    values: samples.valueNames,
    eightBit: light !== undefined,
    bounds: field.bounds,
    yAxis: field.yAxis,
    ...look,
    milliseconds: performance.now() - started,
    warnings: [
      ...samples.warnings.map((text) => `${input}: ${text}`),
      ...field.warnings,
      ...formatWarnings(format, field, look),
    ],
  };
}
