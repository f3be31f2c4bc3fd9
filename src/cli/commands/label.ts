import type { Command } from 'commander';
import { formatCount, formatMilliseconds } from '../../core/units.js';
import { labelFiles, type LabelReport } from '../../jobs/label/label-files.js';
import { LABEL_JOB_OPTIONS, type LabelJobOptions } from '../../jobs/label/options.js';
import { diskFiles } from '../../node/disk-files.js';
import { decoders } from '../../node/mask-decoders.js';
import { pool } from '../../node/pool.js';
import type { CommonFlags } from '../common.js';
import { withFlags } from '../flags.js';
import { Reporter } from '../reporter.js';

function describe(report: LabelReport): string {
  const { size, sites, coords, metric, algorithm, exact, milliseconds, labels, distances } = report;
  const written = [labels, distances].filter((name) => name !== undefined);
  return [
    `${size.join('×')} grid`,
    formatCount(sites, 'site') + (coords ? ` (columns ${coords.join(', ')})` : ''),
    metric,
    algorithm + (exact ? '' : ' (approximate)'),
    formatMilliseconds(milliseconds) + (written.length > 0 ? ` → ${written.join(', ')}` : ''),
  ].join(', ');
}

async function run(flags: LabelJobOptions & CommonFlags): Promise<void> {
  const reporter = new Reporter(flags);
  const workshop = { pool, files: diskFiles(flags), decoders };
  const report = await labelFiles(workshop, { ...flags, onProgress: reporter.progress });
  report.notes.forEach((note) => reporter.note(`note: ${note}`));
  report.warnings.forEach((warning) => reporter.warn(warning));
  reporter.result(describe(report), report);
}

export function define(command: Command): void {
  withFlags(command, LABEL_JOB_OPTIONS).action(run);
}
