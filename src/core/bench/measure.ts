/** Times algorithms on one problem, fairly, and checks what they give. */
import { distanceReader } from '../label/distances.js';
import { labelGrid, labelInJob, type LabelResult } from '../label/label.js';
import { resolveLabelOptions, type LabelInput, type LabelOptions } from '../label/options.js';
import { algorithmNamed } from '../label/table.js';
import type { JobOptions } from '../runtime/job.js';
import type { Pool } from '../runtime/pool.js';
import { seededRandom } from '../random.js';

export type Request = LabelInput & LabelOptions;

export interface Timing {
  /** In milliseconds. */
  readonly median: number;
  /** Half the range of the middle half of the runs, in milliseconds. */
  readonly spread: number;
  readonly runs: number;
}

export interface Measurement extends Timing {
  readonly algorithm: string;
  /** What `auto` picked; otherwise the same. */
  readonly ran: string;
  readonly exact: boolean;
  /** Distance evaluations a cell, counted on the plain path unless the kernels count them. Undefined if they were not counted. */
  readonly evaluations: number | undefined;
  /** Cells whose label is not the exact one. */
  readonly wrong: number;
}

/** A rival that is not in the table, such as the GPU. It is taken to be approximate. */
export interface Guest {
  readonly name: string;
  label(request: Request): Promise<Int32Array>;
}

export interface MeasureOptions extends JobOptions {
  /** Rounds go on for about this many milliseconds, but there are at least three. */
  budget: number;
  guests?: readonly Guest[];
  /** Shown each algorithm's output, and which of its cells are wrong. */
  onOutput?: (algorithm: string, labels: Int32Array, wrong: Uint8Array) => void;
}

const MIN_ROUNDS = 3;
const MAX_ROUNDS = 25;
/** The most distance evaluations spent on checking the reference by brute force. */
const CHECK_EVALUATIONS = 2e7;

export function summarise(times: readonly number[]): Timing {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (fraction: number): number => {
    const place = fraction * (sorted.length - 1);
    return sorted[Math.floor(place)] + (place % 1) * (sorted[Math.ceil(place)] - sorted[Math.floor(place)]);
  };
  return { median: at(0.5), spread: (at(0.75) - at(0.25)) / 2, runs: times.length };
}

/** Runs the rivals in turn, round after round, so that a change in the machine's mood falls on all alike. */
export async function interleave(
  rivals: readonly (() => Promise<unknown>)[],
  budget: number,
): Promise<Timing[]> {
  const times = rivals.map((): number[] => []);
  for (
    let round = 0, began = performance.now();
    round < MIN_ROUNDS || (round < MAX_ROUNDS && performance.now() - began < budget);
    round++
  ) {
    for (const [at, rival] of rivals.entries()) {
      // A quick rival runs several times in its turn, so that one pause for garbage is not its median.
      const turnEnds = performance.now() + budget / 10;
      do {
        const started = performance.now();
        await rival();
        times[at].push(performance.now() - started);
      } while (performance.now() < turnEnds);
    }
  }
  return times.map(summarise);
}

function referenceFor(pool: Pool, request: Request): Promise<LabelResult> {
  const ranked = (request.order ?? 1) > 1 || request.furthest === true;
  return labelGrid(pool, { ...request, algorithm: ranked ? 'kd-tree' : 'box-prune' });
}

/** The exact labels with their ties to the lowest site, confirmed by brute force on as many cells as it can afford. */
export async function exactLabels(pool: Pool, request: Request): Promise<LabelResult> {
  const reference = await referenceFor(pool, request);
  const order = request.order ?? 1;
  const cells = reference.labels.length / order;
  const sites = request.sites
    ? request.sites.length / request.size.length
    : (request.mask as Uint8Array).reduce((count, cell) => count + Math.sign(cell), 0);
  const random = seededRandom(7);
  const within = new Uint8Array(cells).map((_, cell) =>
    Number(random() * cells * sites < CHECK_EVALUATIONS && request.within?.[cell] !== 0),
  );
  const { labels } = await labelGrid(pool, { ...request, within, algorithm: 'brute-force' });
  const cell = labels.findIndex(
    (label, at) => within[Math.floor(at / order)] > 0 && label !== reference.labels[at],
  );
  if (cell >= 0) throw new Error(`${reference.algorithm} disagrees with brute force at label ${cell}`);
  return reference;
}

/** 1 for each wrong label. With `tiesAllowed`, another site at the same distance is not wrong. */
export function wrongLabels(
  result: Pick<LabelResult, 'labels' | 'distances'>,
  exact: LabelResult,
  tiesAllowed: boolean,
): Uint8Array {
  const wrong = new Uint8Array(result.labels.length);
  for (let at = 0; at < wrong.length; at++) {
    if (result.labels[at] !== exact.labels[at])
      wrong[at] = Number(!tiesAllowed || result.distances[at] !== exact.distances[at]);
  }
  return wrong;
}

export const countOnes = (flags: Uint8Array): number => flags.reduce((count, flag) => count + flag, 0);

function countEvaluations(pool: Pool, request: Request): Promise<number> {
  const { signal, threads, algorithm = 'auto' } = request;
  const simd = algorithmNamed(algorithm)?.countsInKernels ?? false;
  return pool.run({ signal, threads, simd }, async (job): Promise<number> => {
    const tally = job.allocate(Float64Array, job.threads).fill(0);
    const { labelled } = await labelInJob(job, request, resolveLabelOptions(request), {
      resultBytes: 0,
      until: 1,
      tally,
    });
    return tally.reduce((total, count) => total + count) / (labelled.labels.length / labelled.order);
  });
}

/** A problem that names its number of threads keeps it. */
function withOptions(problem: Request, { signal, threads }: JobOptions): Request {
  return { ...problem, signal, threads: problem.threads ?? threads };
}

async function runChecked(
  pool: Pool,
  request: Request,
  exact: LabelResult,
): Promise<[result: LabelResult, wrong: Uint8Array]> {
  const { family } = resolveLabelOptions(request).metric;
  const result = await labelGrid(pool, request);
  const ownTies = algorithmNamed(result.algorithm)?.ownTies?.includes(family) ?? false;
  return [result, wrongLabels(result, exact, !result.exact || ownTies)];
}

async function runGuest(
  guest: Guest,
  request: Request,
  exact: LabelResult,
): Promise<[labels: Int32Array, wrong: Uint8Array]> {
  const labels = await guest.label(request);
  const distances = new Float64Array(labels.length);
  const coordinates = request.sites && Float64Array.from(request.sites);
  distanceReader({ ...resolveLabelOptions(request), labels, coordinates })(0, distances);
  return [labels, wrongLabels({ labels, distances }, exact, true)];
}

/** The wrong cells of each algorithm, and then of each guest. Nothing is timed, and the reference is not confirmed. */
export async function countErrors(
  pool: Pool,
  problem: Request,
  algorithms: readonly string[],
  options: Omit<MeasureOptions, 'budget'>,
): Promise<number[]> {
  const request = withOptions(problem, options);
  const exact = await referenceFor(pool, request);
  const counts = [];
  for (const algorithm of algorithms)
    counts.push(countOnes((await runChecked(pool, { ...request, algorithm }, exact))[1]));
  for (const guest of options.guests ?? [])
    counts.push(countOnes((await runGuest(guest, request, exact))[1]));
  return counts;
}

/** The run that is checked also warms up. Evaluations are counted in a run of their own. */
export async function measure(
  pool: Pool,
  problem: Request,
  algorithms: readonly string[],
  options: MeasureOptions,
): Promise<Measurement[]> {
  const { onProgress, guests = [] } = options;
  const request = withOptions(problem, options);
  const exact = await exactLabels(pool, request);
  const checked = [];
  for (const algorithm of algorithms) {
    onProgress?.((0.6 * checked.length) / algorithms.length);
    const [result, wrong] = await runChecked(pool, { ...request, algorithm }, exact);
    options.onOutput?.(algorithm, result.labels, wrong);
    const evaluations = await countEvaluations(pool, { ...request, algorithm: result.algorithm });
    checked.push({
      algorithm,
      ran: result.algorithm,
      exact: result.exact,
      evaluations,
      wrong: countOnes(wrong),
    });
  }
  for (const guest of guests) {
    const [labels, wrong] = await runGuest(guest, request, exact);
    options.onOutput?.(guest.name, labels, wrong);
    checked.push({
      algorithm: guest.name,
      ran: guest.name,
      exact: false,
      evaluations: undefined,
      wrong: countOnes(wrong),
    });
  }
  onProgress?.(0.6);
  const rivals = [
    ...algorithms.map((algorithm) => () => labelGrid(pool, { ...request, algorithm })),
    ...guests.map((guest) => () => guest.label(request)),
  ];
  const timings = await interleave(rivals, options.budget);
  return checked.map((row, at) => ({ ...row, ...timings[at] }));
}
