/** The whole labelling job: from a table of sites, or a mask, to files of labels and distances. */
import { settle } from '../../core/declarations.js';
import { OptionError } from '../../core/errors.js';
import { cellCount } from '../../core/label/grid.js';
import { labelInJob } from '../../core/label/label.js';
import { resolveLabelOptions } from '../../core/label/options.js';
import { writeDirectPng } from '../../formats/png/write-direct.js';
import { loadMetric } from '../labelling.js';
import { loadMask, loadSites, type LabelWorkshop } from './inputs.js';
import { LABEL_JOB_OPTIONS, type LabelJobOptions } from './options.js';
import { asNpy, asPixels, outputsOf } from './outputs.js';

/** What was done. The command's `--json` prints it as it is. */
export interface LabelReport {
  readonly size: readonly number[];
  readonly sites: number;
  readonly coords: readonly string[] | undefined;
  readonly metric: string;
  readonly algorithm: string;
  readonly exact: boolean;
  /** Of the labelling alone. */
  readonly milliseconds: number;
  readonly labels: string | undefined;
  readonly distances: string | undefined;
  readonly warnings: readonly string[];
}

export async function labelFiles(workshop: LabelWorkshop, options: LabelJobOptions): Promise<LabelReport> {
  const { pool, files } = workshop;
  const { threads, signal } = options;
  const given = settle(LABEL_JOB_OPTIONS, options);
  const outputs = outputsOf(given);
  await files.checkWritable(outputs.map(({ name }) => name));
  pool.warmUp(threads);

  const { input, coords, warnings } = await loadSites(workshop, given);
  const { size, sites, mask } = input;
  const within = given.within === undefined ? undefined : (await loadMask(workshop, given.within, size)).mask;
  const request = { ...given, size, sites, mask, within, metric: await loadMetric(files, given.metric) };
  const settings = resolveLabelOptions(request);
  const picture = outputs.find(({ isPicture }) => isPicture);
  if (picture && (size.slice(2).some((side) => side > 1) || settings.order > 1)) {
    throw new OptionError(
      `${picture.name}: a picture holds one label a cell of a 2D grid; write a .npy file`,
    );
  }

  const pictures = new Map<string, Uint8ClampedArray>();
  const started = performance.now();
  // Arrays are written straight from the arena, which spares a copy of the labels and ever holding the distances.
  const done = await pool.run(options, async (job) => {
    const resultBytes = picture ? 16 * cellCount(size) : 0;
    const { labelled, ...facts } = await labelInJob(job, request, settings, { resultBytes, until: 0.9 });
    const milliseconds = performance.now() - started;
    for (const output of outputs) {
      if (output.isPicture) pictures.set(output.name, asPixels(labelled, output));
      else await files.write(output.name, asNpy(labelled, output));
    }
    return { ...facts, milliseconds };
  });
  const [width, height = 1] = size;
  for (const [name, data] of pictures)
    await files.write(name, await writeDirectPng(pool, { width, height, data }, { threads, signal }));

  warnings.push(...done.warnings);
  if (outputs.length === 0) warnings.push('nothing was written; add --labels FILE or --distances FILE');
  return {
    size,
    sites: done.siteCount,
    coords,
    metric: settings.metric.name,
    algorithm: done.algorithm.name,
    exact: done.algorithm.exact,
    milliseconds: done.milliseconds,
    labels: given.labels,
    distances: given.distances,
    warnings,
  };
}
