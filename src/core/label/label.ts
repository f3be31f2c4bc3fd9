/** The core's one question: which site is nearest to each point of this grid? */
import type { Job } from '../runtime/job.js';
import type { Pool } from '../runtime/pool.js';
import type { Algorithm } from './algorithm.js';
import { blankCells } from './blank.js';
import { checkCapacity } from './capacity.js';
import { chooseAlgorithm } from './choose.js';
import { distanceReader, type Labelled } from './distances.js';
import { cellCount } from './grid.js';
import { carryValues, checkCarriable } from './objects.js';
import { resolveLabelOptions, type LabelInput, type LabelOptions, type LabelSettings } from './options.js';
import { problemOf } from './problem-of.js';
import { NO_SITE } from './problem.js';
import { runChoice } from './run-choice.js';
import { isScattered } from './scatter.js';

export interface LabelResult {
  /** For each cell, x fastest, its `order` sites, nearest first; −1 where there is no answer, or with `carry` 0. */
  readonly labels: Int32Array;
  /** The distance for each label; Infinity where there is no answer. Worked out when first read. */
  readonly distances: Float64Array;
  /** The algorithm that ran. */
  readonly algorithm: string;
  /** False for jump flooding. */
  readonly exact: boolean;
  /** What the user should know about the result, each a line of text. */
  readonly warnings: readonly string[];
}

/** A labelling whose arrays are in the arena. */
export interface Labelling {
  readonly labelled: Labelled;
  readonly algorithm: Algorithm;
  readonly siteCount: number;
  readonly warnings: string[];
}

interface Extras {
  /** Bytes that the caller will hold beside the arena. */
  resultBytes: number;
  /** The job's progress when the labels are done. */
  until: number;
  tally?: Float64Array;
}

export function approximationWarning({ name, exact }: Algorithm): string[] {
  return exact ? [] : [`${name} is approximate: a few cells may not get their nearest site`];
}

/** Labels a grid as one step of a job. */
export async function labelInJob(
  job: Job,
  request: LabelInput & LabelOptions,
  settings: LabelSettings,
  extras: Extras,
): Promise<Labelling> {
  const { grid, dimensions, metric, periods, order, maxDistance } = settings;
  const cells = cellCount(grid.size);
  const masks =
    Number(request.mask !== undefined) + Number(request.within !== undefined) + (request.signed ? 4 : 0);
  const checkRoom = (bytes: number): void =>
    checkCapacity(
      grid.size,
      { working: cells * (4 * order + masks) + bytes, result: extras.resultBytes },
      job.machineBytes,
    );
  checkRoom(0);

  const problem = { ...problemOf(job, request, settings), maxDistance, tally: extras.tally };
  const { sites, siteCount, within } = problem;
  const choice = chooseAlgorithm(settings.algorithm, { ...problem, scattered: isScattered(job, problem) });
  let { algorithm } = choice;
  checkRoom(algorithm.workingBytes(problem) + (choice.fallback?.algorithm.workingBytes(problem) ?? 0));
  const labels = job.allocate(Int32Array, cells * order);
  const coordinates = sites instanceof Uint8Array ? undefined : sites.coordinates;
  const inside = problem.signed && sites instanceof Uint8Array ? sites : undefined;
  const labelled = { grid, dimensions, metric, periods, order, coordinates, labels, inside };
  const warnings = approximationWarning(algorithm);
  const blank = request.carry ? 0 : NO_SITE;
  if (siteCount === 0) {
    labels.fill(NO_SITE);
    warnings.push(`there are no sites, so every label is ${blank} and every distance is Infinity`);
  } else {
    if (siteCount < order)
      warnings.push(
        `the order is ${order} but the sites number ${siteCount}, so the last labels are ${blank}`,
      );
    algorithm = await runChoice(job, choice, problem, labels, extras.until);
    if (choice.warning) warnings.push(`${choice.warning}, so ${algorithm.name} did the work`);
    if (inside && labels[0] === NO_SITE)
      warnings.push(`one object fills the mask, so every label is ${blank} and every distance is Infinity`);
    await blankCells(job, { ...labelled, within, maxDistance });
  }
  return { labelled, algorithm, siteCount, warnings };
}

export async function labelGrid(pool: Pool, request: LabelInput & LabelOptions): Promise<LabelResult> {
  const settings = resolveLabelOptions(request);
  const length = cellCount(settings.grid.size) * settings.order;
  const carried = request.carry ? request.mask : undefined;
  if (carried) checkCarriable(carried, request);
  const resultBytes = (carried ? 8 : 4) * length;
  return pool.run(request, async (job: Job): Promise<LabelResult> => {
    const reserved = job.reserve(Int32Array, length);
    const labelling = await labelInJob(job, request, settings, { resultBytes, until: 0.95 });
    const sites = reserved();
    await job.fetchReserved();
    sites.set(labelling.labelled.labels);
    const { coordinates, inside } = labelling.labelled;
    const labelled = {
      ...settings,
      labels: sites,
      coordinates: coordinates?.slice(),
      inside: inside?.slice(),
    };
    const labels = carried ? new Int32Array(length) : sites;
    if (carried) carryValues(sites, carried, request, labels);
    return resultOf(labels, labelled, labelling);
  });
}

function resultOf(labels: Int32Array, labelled: Labelled, labelling: Labelling): LabelResult {
  let distances: Float64Array | undefined;
  return {
    labels,
    get distances(): Float64Array {
      if (!distances) distanceReader(labelled)(0, (distances = new Float64Array(labels.length)));
      return distances;
    },
    algorithm: labelling.algorithm.name,
    exact: labelling.algorithm.exact,
    warnings: labelling.warnings,
  };
}
