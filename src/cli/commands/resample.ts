import type { Command } from 'commander';
import { formatCount, formatMilliseconds, formatNumber } from '../../core/units.js';
import type { Decoders } from '../../formats/mask/mask.js';
import { RESAMPLE_JOB_OPTIONS, type ResampleJobOptions } from '../../jobs/resample/options.js';
import { resampleFile, type ResampleReport } from '../../jobs/resample/resample-file.js';
import { diskFiles } from '../../node/disk-files.js';
import { pool } from '../../node/pool.js';
import type { CommonFlags } from '../common.js';
import { withFlags } from '../flags.js';
import { Reporter } from '../reporter.js';

const span = (low: number, high: number, figures?: number): string =>
  `${formatNumber(low, figures)} to ${formatNumber(high, figures)}`;

function describe(report: ResampleReport): string[] {
  const { input, outputs, samples, filled, size, cell, method, coords, values, bounds, yAxis, range, crs } =
    report;
  const written = outputs.length > 1 ? `${outputs[0]} … ${outputs.at(-1)}` : outputs[0];
  const axes = coords.map((name, axis) => `${name} (${span(bounds[2 * axis], bounds[2 * axis + 1], 9)})`);
  const done =
    filled === undefined
      ? `${formatCount(samples, 'sample')} onto`
      : `filled ${formatCount(filled, 'cell')} of`;
  const map = range
    ? `; ${report.scale === 'log' ? 'logarithmic ' : ''}colour map from ${span(range[0], range[1])}`
    : '';
  return [
    `${input} → ${written}: ${done} ${size.join('×')} by ${method}, ${formatMilliseconds(report.milliseconds)}`,
    `  coords: ${axes.join(', ')}${size.length > 1 ? `; y axis ${yAxis}` : ''}`,
    `  values: ${values.join(', ') || 'none'}${report.eightBit ? ' (8-bit sRGB)' : ''}${map}`,
    `  cell size: ${cell.map((side) => formatNumber(side)).join(' × ')}${crs ? `; ${crs}` : ''}`,
    ...report.notes.map((note) => `  ${note}`),
  ];
}

async function run(input: string, flags: ResampleJobOptions & CommonFlags): Promise<void> {
  const reporter = new Reporter(flags);
  const workshop = {
    pool,
    files: diskFiles(flags),
    decoders: async (): Promise<Decoders> => (await import('../../node/mask-decoders.js')).decoders,
  };
  const report = await resampleFile(workshop, input, { ...flags, onProgress: reporter.progress });
  report.warnings.forEach((warning) => reporter.warn(warning));
  reporter.result(describe(report), { ...report, eightBit: undefined });
}

export function define(command: Command): void {
  withFlags(command, RESAMPLE_JOB_OPTIONS)
    .argument(
      '<file>',
      'a table: CSV, TSV, .xyz, .npy or PLY, gzipped or not; with --fill, a grid; - for standard input',
    )
    .action(run);
}
