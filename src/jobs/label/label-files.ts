/** The whole labelling job: from a table of sites, or a mask, to files of labels and distances. */
import { parseRange } from '../../core/colour/scale.js';
import { settle } from '../../core/declarations.js';
import { cellCount } from '../../core/label/grid.js';
import { labelInJob } from '../../core/label/label.js';
import { resolveLabelOptions } from '../../core/label/options.js';
import { writeDirectPng } from '../../formats/png/write-direct.js';
import { loadMetric } from '../labelling.js';
import { loadSites, loadSubset, placementWarning, type LabelWorkshop } from './inputs.js';
import { LABEL_JOB_OPTIONS, type LabelJobOptions } from './options.js';
import { asArrayFile, asPixels, checkFits, outputsOf } from './outputs.js';

/** What was done. The command's `--json` prints it as it is. */
export interface LabelReport {
  readonly size: readonly number[];
  readonly sites: number;
  readonly coords: readonly string[] | undefined;
  readonly spacing: readonly number[];
  readonly origin: readonly number[];
  /** The one that was given, or that a lossy mask was read with. */
  readonly threshold: number | undefined;
  readonly metric: string;
  readonly algorithm: string;
  readonly exact: boolean;
  /** Of the labelling alone. */
  readonly milliseconds: number;
  readonly labels: string | undefined;
  readonly distances: string | undefined;
  /** The ends of a distance map's colours. */
  readonly range: readonly number[] | undefined;
  /** How the files were read. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

export async function labelFiles(workshop: LabelWorkshop, options: LabelJobOptions): Promise<LabelReport> {
  const { pool, files } = workshop;
  const { threads, signal } = options;
  const given = settle(LABEL_JOB_OPTIONS, options);
  const outputs = outputsOf(given);
  if (given.range) parseRange(given.range);
  await files.checkWritable(outputs.map(({ name }) => name));
  pool.warmUp(threads);

  const { request: input, mask, coords, ...read } = await loadSites(workshop, given);
  const { size } = input;
  const { within, ...subset } = await loadSubset(workshop, given, size);
  const metric = await loadMetric(files, given.metric);
  const request = { ...given, sites: undefined, mask: undefined, ...input, within, metric };
  const settings = resolveLabelOptions(request);
  for (const output of outputs) checkFits(output, settings);

  const pictures = new Map<string, Uint8ClampedArray>();
  let range: readonly number[] | undefined;
  const started = performance.now();
  const done = await pool.run(options, async (job) => {
    const pictureBytes = outputs.some(({ format }) => format === 'png') ? 16 * cellCount(size) : 0;
    const resultBytes = pictureBytes + (mask?.values.byteLength ?? 0);
    const { labelled, ...facts } = await labelInJob(job, request, settings, { resultBytes, until: 0.9 });
    const milliseconds = performance.now() - started;
    const outcome = { job, labelled, mask, options: request };
    for (const output of outputs) {
      if (output.format === 'png') {
        const { data, scale } = await asPixels(outcome, output);
        pictures.set(output.name, data);
        range ??= scale?.range;
      } else await files.write(output.name, asArrayFile(outcome, output));
    }
    return { ...facts, milliseconds };
  });
  const [width, height = 1] = size;
  for (const [name, data] of pictures)
    await files.write(name, await writeDirectPng(pool, { width, height, data }, { threads, signal }));

  const warnings = [...read.warnings, ...subset.warnings, ...done.warnings];
  if (input.sites && !given.bounds && !given.periodic)
    warnings.push(...placementWarning(input.sites, settings.grid));
  if (!range && (given.range || given.scale === 'log'))
    warnings.push('--scale and --range are for a picture of the distances, and none was written');
  if (outputs.length === 0) warnings.push('nothing was written; add --labels FILE or --distances FILE');
  return {
    size,
    sites: done.siteCount,
    coords,
    spacing: settings.grid.spacing,
    origin: settings.grid.origin,
    threshold: request.threshold,
    metric: settings.metric.name,
    algorithm: done.algorithm.name,
    exact: done.algorithm.exact,
    milliseconds: done.milliseconds,
    labels: given.labels,
    distances: given.distances,
    range,
    notes: [...read.notes, ...subset.notes],
    warnings,
  };
}
