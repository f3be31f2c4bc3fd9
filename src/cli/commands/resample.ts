import { Option, type Command } from 'commander';
import { checkNumber, refuse } from '../../core/check.js';
import { checkCapacity } from '../../core/label/capacity.js';
import { AXIS_NAMES, cellCount } from '../../core/label/grid.js';
import { resolveLabelOptions } from '../../core/label/options.js';
import { METHOD_NAMES, resolveResampleOptions, type ResampleOptions } from '../../core/resample/options.js';
import { areEightBitLevels, levelsToLight, settleLook, type Look } from '../../core/resample/paint.js';
import { resampleGrid, type Field } from '../../core/resample/resample.js';
import { formatCount, formatMilliseconds, formatNumber } from '../../core/units.js';
import { checkChannels, gridFilePaths, gridFiles, gridFormatOf } from '../../formats/grid/grid-files.js';
import { hasSquareCells } from '../../formats/grid/text-grids.js';
import { openTable } from '../../formats/table/open-table.js';
import { pickColumns, readSamples, type SampleChoice } from '../../formats/table/samples.js';
import { checkWritable, writeSafely } from '../../node/files.js';
import { pool } from '../../node/pool.js';
import { loadMetric, streamFile } from '../../node/tables.js';
import { toNames, toNumber, toNumbers, toSize, type CommonFlags } from '../common.js';
import { withLabellingFlags, type LabellingFlags } from '../labelling-flags.js';
import { Reporter } from '../reporter.js';

interface Flags
  extends
    CommonFlags,
    LabellingFlags,
    Look,
    Pick<SampleChoice, 'values' | 'where'>,
    Omit<ResampleOptions, 'metric'> {
  size: number[];
  output: string;
  depth?: '8' | '16';
  slices?: boolean;
}

/** All that can be found wrong without reading the table. */
async function checkCall(flags: Flags, metric: ResampleOptions['metric']): Promise<string[]> {
  const { size, range, exposure = 0 } = flags;
  resolveResampleOptions({ ...flags, metric });
  resolveLabelOptions({ ...flags, metric });
  checkNumber('exposure', exposure, -100, 100);
  if (range && (range.length !== 2 || !range.every(Number.isFinite) || range[0] === range[1]))
    refuse('range', 'two different numbers', range);
  checkCapacity(size, { working: 4 * cellCount(size), result: 8 * cellCount(size) }, pool.host.memory);
  const paths = gridFilePaths(flags.output, size, flags.slices);
  for (const path of paths) await checkWritable(path, flags.force ?? false);
  return paths;
}

function pictureWarnings({ values, channels }: Field, { exposure = 0 }: Look): string[] {
  const white = 2 ** -exposure;
  let clipped = 0;
  for (let at = 0; at < values.length; at++) clipped += Number(values[at] > white);
  if (channels === 1 || clipped < values.length / 10) return [];
  return [
    `${Math.round((100 * clipped) / values.length)}% of the values are brighter than white; darken them with a negative --exposure`,
  ];
}

async function run(input: string, flags: Flags): Promise<void> {
  const started = performance.now();
  const { size, output, method = 'nearest', threads, force = false } = flags;
  const format = gridFormatOf(output);
  const metric = await loadMetric(flags.metric);
  const paths = await checkCall(flags, metric);
  const reporter = new Reporter(flags);
  pool.warmUp(threads);

  const samples = await streamFile(input, async (source) => {
    const table = await openTable(source, flags.decimal);
    const picked = pickColumns(table.columns, size.length, flags, format.isPicture ?? false);
    checkChannels(format, Math.max(1, picked.values.length));
    return readSamples(table, picked, flags.where);
  });
  const { coords, count, coordNames, valueNames } = samples;
  const levels =
    format.isPicture &&
    method !== 'density' &&
    valueNames.length === 3 &&
    samples.values &&
    areEightBitLevels(samples.values);
  const values = levels && samples.values ? levelsToLight(samples.values) : samples.values;
  const field = await resampleGrid(pool, {
    ...flags,
    metric,
    coords,
    values,
    yAxis: flags.yAxis ?? samples.yAxis,
    onProgress: reporter.progress,
  });

  const look = format.isPicture ? settleLook(field, flags) : {};
  const names = [
    ...coordNames.map((name, axis) => (/^\d+$/.test(name) ? (AXIS_NAMES[axis] ?? name) : name)),
    ...(values ? valueNames.map((name) => name.replace(/^\d+$/, 'column $&')) : ['density']),
  ];
  const writing = {
    ...look,
    pool,
    threads,
    names,
    slices: flags.slices,
    depth: flags.depth === '16' ? 16 : 8,
  } as const;
  for await (const [path, content] of gridFiles(output, field, writing))
    await writeSafely(path, content, force);

  const warnings = [
    ...samples.warnings.map((text) => `${input}: ${text}`),
    ...field.warnings,
    ...(format.isPicture ? pictureWarnings(field, look) : []),
  ];
  if (format.extensions.includes('asc') && size.length > 1 && !hasSquareCells(field)) {
    warnings.push(
      'the cells are not square, which GDAL and QGIS can read but ArcGIS cannot; choose --size and --bounds to match',
    );
  }
  warnings.forEach((warning) => reporter.warn(warning));
  const { bounds, yAxis, algorithm } = field;
  const milliseconds = performance.now() - started;
  const span = (low: number, high: number): string => `${formatNumber(low)} to ${formatNumber(high)}`;
  reporter.result(
    [
      `${input} → ${paths.length > 1 ? `${paths[0]} … ${paths.at(-1)}` : paths[0]}: ${formatCount(count, 'sample')} onto ${size.join('×')} by ${method}, ${formatMilliseconds(milliseconds)}`,
      `  coords: ${coordNames.map((name, axis) => `${name} (${span(bounds[2 * axis], bounds[2 * axis + 1])})`).join(', ')}${size.length > 1 ? `; y axis ${yAxis}` : ''}`,
      `  values: ${valueNames.join(', ') || 'none'}${levels ? ' (8-bit sRGB)' : ''}${look.range ? `; colour map from ${span(look.range[0], look.range[1])}` : ''}`,
    ],
    {
      input,
      outputs: paths,
      samples: count,
      size,
      method,
      algorithm,
      coords: coordNames,
      values: valueNames,
      bounds,
      yAxis,
      ...look,
      milliseconds,
      warnings,
    },
  );
}

export function define(command: Command): void {
  command
    .argument('<file>', 'a table: CSV, TSV, .xyz, .npy or PLY, gzipped or not; - for standard input')
    .requiredOption('--size <WxH[xD…]>', "the grid's sides", toSize)
    .requiredOption('-o, --output <file>', 'where to write: .png, .npy, .tiff, .pfm, .asc or .csv')
    .option('--method <name>', `${METHOD_NAMES.join(', ')} (default: nearest)`)
    .option('--values <a,b,…>', 'the value columns, by name or by number from 1 (default: guessed)', toNames)
    .option('--where <column=value>', 'use only the rows that have this value')
    .option('--bounds <x0,x1,y0,y1,…>', "the grid's outer edges (default: the samples' extent)", toNumbers)
    .option('--y-axis <way>', 'down or up (default: down, or up for a latitude or northing)')
    .option('--rescale', "measure distances as if the samples' extent were 1 along every axis");
  withLabellingFlags(command)
    .option('--neighbors <n>', 'for idw: how many samples to weigh (default: 8)', toNumber)
    .option('--power <p>', 'for idw: the power of their distance (default: 2)', toNumber)
    .addOption(new Option('--depth <bits>', 'for PNG: bits a channel (default: 8)').choices(['8', '16']))
    .option('--exposure <stops>', 'for PNG of radiance: brighten, or darken if negative', toNumber)
    .option(
      '--range <low,high>',
      "for PNG of one value: the colour map's ends (default: least and greatest)",
      toNumbers,
    )
    .option('--slices', 'write a volume as NAME-000.EXT, NAME-001.EXT, … in any format')
    .action(run);
}
