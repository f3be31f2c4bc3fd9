import { extname } from 'node:path';
import { Option, type Command } from 'commander';
import { finiteRange, paintRamp } from '../../core/colour/paint.js';
import { OptionError, VoronetteError } from '../../core/errors.js';
import { checkCapacity } from '../../core/label/capacity.js';
import { distancePieces, distanceReader, type Labelled } from '../../core/label/distances.js';
import { cellCount } from '../../core/label/grid.js';
import { labelInJob, type Labelling } from '../../core/label/label.js';
import { resolveLabelOptions, type LabelInput, type LabelOptions } from '../../core/label/options.js';
import { paintLabels } from '../../core/label/pictures.js';
import { formatCount, formatMilliseconds } from '../../core/units.js';
import { npyHeader } from '../../formats/npy.js';
import { writeDirectPng } from '../../formats/png/write-direct.js';
import { bytesOf } from '../../formats/scalars.js';
import { pickCoordinates, referenceTo } from '../../formats/table/columns.js';
import { openTable, skippedWarning } from '../../formats/table/open-table.js';
import { checkDistinct, checkWritable, writeSafely } from '../../node/files.js';
import { pool } from '../../node/pool.js';
import { loadMetric, readMask, streamFile } from '../../node/tables.js';
import { toNumber, toNumbers, toSize, type CommonFlags } from '../common.js';
import { withLabellingFlags, type LabellingFlags } from '../labelling-flags.js';
import { Reporter } from '../reporter.js';

interface Flags extends CommonFlags, LabellingFlags, Omit<LabelOptions, 'within' | 'metric'> {
  sites?: string;
  size?: number[];
  mask?: string;
  within?: string;
  labels?: string;
  distances?: string;
}

const OUTPUTS = ['labels', 'distances'] as const;
type Output = (typeof OUTPUTS)[number];

const isPicture = (path: string): boolean => extname(path).toLowerCase() === '.png';

async function checkOutputs(flags: Flags): Promise<void> {
  const paths = OUTPUTS.flatMap((output) => flags[output] ?? []);
  checkDistinct(paths);
  for (const path of paths) {
    if (!/\.(npy|png)$/i.test(path))
      throw new OptionError(`${path}: cannot write this kind of file; end its name in .npy or .png`);
    await checkWritable(path, flags.force ?? false);
  }
}

function checkRoom(size: number[]): void {
  checkCapacity(size, { working: 4 * cellCount(size), result: 0 }, pool.host.memory);
}

async function loadMask(
  path: string,
  expected: readonly number[] | undefined,
): Promise<{ size: number[]; mask: Uint8Array }> {
  const loaded = await streamFile(path, (source) => readMask(source, checkRoom));
  if (expected && loaded.size.join() !== expected.join()) {
    throw new VoronetteError(
      `${path}: it is ${loaded.size.join('×')} and the grid is ${expected.join('×')}; they must be the same`,
    );
  }
  return loaded;
}

async function loadSites(flags: Flags, warnings: string[]): Promise<LabelInput & { coords?: string[] }> {
  const { sites, size } = flags;
  if (flags.mask !== undefined) return loadMask(flags.mask, size);
  if (sites === undefined || size === undefined)
    throw new OptionError('give --sites FILE with --size WxH, or --mask FILE');
  checkRoom(size);
  return streamFile(sites, async (source) => {
    const table = await openTable(source, flags.decimal);
    const columns = pickCoordinates(table.columns, size.length, flags.coords);
    const rows = await table.read({ groups: [columns] });
    warnings.push(
      ...skippedWarning(rows).map((text) => `${sites}: ${text}; labels count the remaining rows`),
    );
    return {
      size,
      sites: rows.groups[0],
      coords: columns.map((column) => referenceTo(table.columns, column)),
    };
  });
}

function* asNpy(labelled: Labelled, output: Output): Generator<Uint8Array> {
  const { grid, order, labels } = labelled;
  yield npyHeader(output === 'labels' ? '<i4' : '<f8', [
    ...grid.size.toReversed(),
    ...(order > 1 ? [order] : []),
  ]);
  if (output === 'labels') yield bytesOf(labels);
  else for (const piece of distancePieces(labelled)) yield bytesOf(piece);
}

function asPixels(labelled: Labelled, output: Output): Uint8ClampedArray {
  if (output === 'labels') return paintLabels(labelled.labels);
  const distances = new Float64Array(labelled.labels.length);
  distanceReader(labelled)(0, distances);
  return paintRamp(distances, [0, finiteRange(distances)[1]], 8);
}

async function run(flags: Flags): Promise<void> {
  const reporter = new Reporter(flags);
  const { force = false, threads } = flags;
  await checkOutputs(flags);
  pool.warmUp(threads);
  const warnings: string[] = [];
  const { coords, ...input } = await loadSites(flags, warnings);
  const { size } = input;
  const within = flags.within === undefined ? undefined : (await loadMask(flags.within, size)).mask;
  const request = {
    ...flags,
    sites: undefined,
    mask: undefined,
    ...input,
    within,
    metric: await loadMetric(flags.metric),
  };
  const settings = resolveLabelOptions(request);
  const picture = OUTPUTS.map((output) => flags[output] ?? '').find(isPicture);
  if (picture && (size.slice(2).some((side) => side > 1) || settings.order > 1)) {
    throw new OptionError(`${picture}: a picture holds one label a cell of a 2D grid; write a .npy file`);
  }

  const pictures: [path: string, data: Uint8ClampedArray][] = [];
  const started = performance.now();
  // Arrays are written straight from the arena, which spares a copy of the labels and ever holding the distances.
  const [labelling, milliseconds] = await pool.run(
    { threads, onProgress: reporter.progress },
    async (job): Promise<[Labelling, number]> => {
      const done = await labelInJob(job, request, settings, {
        resultBytes: picture ? 16 * cellCount(size) : 0,
        until: 0.9,
      });
      const elapsed = performance.now() - started;
      for (const output of OUTPUTS) {
        const path = flags[output];
        if (path && isPicture(path)) pictures.push([path, asPixels(done.labelled, output)]);
        else if (path) await writeSafely(path, asNpy(done.labelled, output), force);
      }
      return [done, elapsed];
    },
  );
  for (const [path, data] of pictures) {
    await writeSafely(
      path,
      await writeDirectPng(pool, { width: size[0], height: size[1] ?? 1, data }, { threads }),
      force,
    );
  }

  const { algorithm, siteCount } = labelling;
  const { metric } = settings;
  const written = OUTPUTS.flatMap((output) => flags[output] ?? []);
  warnings.push(
    ...labelling.warnings,
    ...(written.length === 0 ? ['nothing was written; add --labels FILE or --distances FILE'] : []),
  );
  warnings.forEach((warning) => reporter.warn(warning));
  reporter.result(
    `${size.join('×')} grid, ${formatCount(siteCount, 'site')}${coords ? ` (columns ${coords.join(', ')})` : ''}, ${metric.name}, ` +
      `${algorithm.name}${algorithm.exact ? '' : ' (approximate)'}, ${formatMilliseconds(milliseconds)}${written.length > 0 ? ` → ${written.join(', ')}` : ''}`,
    {
      size,
      sites: siteCount,
      coords,
      metric: metric.name,
      algorithm: algorithm.name,
      exact: algorithm.exact,
      milliseconds,
      labels: flags.labels,
      distances: flags.distances,
      warnings,
    },
  );
}

export function define(command: Command): void {
  command
    .addOption(
      new Option('--sites <file>', 'a table of coordinates: CSV, TSV, .xyz, .npy or PLY').conflicts('mask'),
    )
    .option('--size <WxH[xD…]>', "the grid's sides", toSize)
    .option('--mask <file>', 'an image or .npy array whose non-zero cells are the sites')
    .option('--invert', "take the mask's zero cells as the sites")
    .option('--labels <file>', 'write the labels: .npy (int32), or .png (coloured cells)')
    .option('--distances <file>', 'write the distances: .npy (float64), or .png (a distance map)');
  withLabellingFlags(command)
    .option('--spacing <a,b,…>', 'the distance between grid points (default: 1)', toNumbers)
    .option('--origin <a,b,…>', 'the position of the first grid point (default: 0)', toNumbers)
    .option('--periodic [axes]', 'let all axes wrap around, or some: x,z')
    .addOption(
      new Option('--order <p>', 'give the p nearest sites, nearest first')
        .argParser(toNumber)
        .conflicts('furthest'),
    )
    .option('--furthest', 'give the furthest site')
    .option('--within <file>', "label only this mask's non-zero cells")
    .option(
      '--limit <n>',
      'for hilbert and raster: sites tracked before sorting again (default: tuned)',
      toNumber,
    )
    .action(run);
}
