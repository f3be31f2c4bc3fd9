/** Gives a search a SIMD kernel for the common problems. This is the other side of scene.simd.ts. */
import type { Job } from '../../runtime/job.js';
import type { Address } from '../../runtime/machine.js';
import type { Task, Thread } from '../../runtime/task.js';
import type { Algorithm } from '../algorithm.js';
import type { Grid } from '../grid.js';
import type { Problem, Shape, SiteList } from '../problem.js';
import { listSites } from '../sites.js';
import { addToTally } from '../tally.js';

/** The exports of scene.simd.ts and sort.simd.ts. */
interface SceneKernels {
  sortScratchBytes(count: number): number;
  openScene(frame: Address, count: number, exact: Address, rough: Address, scratch: Address): void;
}

/** What a kernel is given beside its scene. */
export interface Workbench {
  /** 2, 1, or 0 for L∞. */
  readonly power: number;
  /** 0 if every cell is wanted. */
  readonly within: Address;
  readonly labels: Address;
  readonly scratch: Uint8Array;
}

/** How a kernel takes one problem, whose grid has been given three axes. */
export interface KernelPlan {
  readonly chunks: number;
  readonly scratchBytes: number;
  /** Returns the way to label a chunk, which gives the number of distances that it measured. */
  prepare(bench: Workbench): (chunk: number) => number;
}

export type Planner<Kernels> = (kernels: Kernels, problem: Problem, cellsPerChunk: number) => KernelPlan;

interface Input {
  problem: Problem;
  frame: Float64Array;
  exact: Float64Array;
  rough: Float32Array;
  scratch: [scene: Uint8Array, own: Uint8Array][];
  labels: Int32Array;
}

const POWERS: Partial<Record<string, number>> = { l2: 2, l1: 1, linf: 0 };
/** Between these, float32 can square every length that matters. */
const [SHORTEST, LONGEST] = [1e-9, 1e12];
/** An upper estimate of a site's share of the scene, and of the scratch memory of eight threads. */
const SITE_BYTES = 44 + 8 * 60;

const suits = ({ dimensions, metric, order, furthest, periods }: Shape | Problem): boolean =>
  dimensions <= 3 && metric.family in POWERS && order === 1 && !furthest && !periods.some(Boolean);

/** The l1 length of the grid's diagonal. */
const extentOf = ({ size, spacing }: Grid): number =>
  size.reduce((sum, side, axis) => sum + (side - 1) * spacing[axis], 0);

function fitsFloat32(grid: Grid, { coordinates }: SiteList): boolean {
  const isModest = (value: number): boolean => Math.abs(value) < LONGEST;
  return (
    extentOf(grid) > SHORTEST &&
    [extentOf(grid), ...grid.origin, ...grid.spacing].every(isModest) &&
    coordinates.every(isModest)
  );
}

/** Gaps of zero along the new axes change no cost. */
function withThreeAxes({ size, origin, spacing }: Grid): Grid {
  const padded = (values: readonly number[], spare: number): number[] =>
    [...values, spare, spare].slice(0, 3);
  return { size: padded(size, 1), origin: padded(origin, 0), spacing: padded(spacing, 0) };
}

function shareScene(job: Job, problem: Problem, sites: SiteList): Pick<Input, 'frame' | 'exact' | 'rough'> {
  const { grid, dimensions, siteCount } = problem;
  const exact = job.allocate(Float64Array, 4 * siteCount);
  const words = new Int32Array(exact.buffer, exact.byteOffset, 2 * exact.length);
  const rough = job.allocate(Float32Array, 3 * 16 * Math.ceil(siteCount / 16)).fill(Infinity);
  for (let site = 0; site < siteCount; site++) {
    words[8 * site + 6] = sites.labels[site];
    for (let axis = 0; axis < 3; axis++) {
      const position = axis < dimensions ? sites.coordinates[site * dimensions + axis] : 0;
      exact[4 * site + axis] = position;
      rough[12 * (site >> 2) + 4 * axis + (site & 3)] = position - grid.origin[axis];
    }
  }
  // Many times what float32 loses of a position in the grid, and what float64 loses in adding the origin to one.
  const blur = 2 ** -18 * extentOf(grid) + 2 ** -47 * Math.hypot(...grid.origin);
  return {
    exact,
    rough,
    frame: job.share(Float64Array, [...grid.origin, ...grid.spacing, blur, ...grid.size]),
  };
}

/** The nearest site in up to three dimensions, under L2, L1 or L∞, goes to the kernel; all else to `plain`. */
export function withKernel<Kernels>(plain: Algorithm, planner: Planner<Kernels>): Algorithm {
  // With many sites a cell can be slow, so chunks shrink to keep cancelling prompt.
  const planFor = (kernels: Kernels, problem: Problem): KernelPlan =>
    planner(kernels, problem, Math.max(64, Math.min(4096, Math.floor(2 ** 26 / problem.siteCount))));

  const task: Task<Input> = {
    name: `${plain.name}-kernel`,
    prepare(input: Input, thread: Thread): (chunk: number) => void {
      const { problem, frame, exact, rough, labels } = input;
      const [sceneScratch, scratch] = input.scratch[thread.index];
      const kernels = thread.kernels<Kernels & SceneKernels>();
      if (!kernels) throw new Error(`a thread without SIMD was given the kernel of ${plain.name}`);
      kernels.openScene(
        frame.byteOffset,
        problem.siteCount,
        exact.byteOffset,
        rough.byteOffset,
        sceneScratch.byteOffset,
      );
      const label = planFor(kernels, problem).prepare({
        power: POWERS[problem.metric.family] ?? 2,
        within: problem.within?.byteOffset ?? 0,
        labels: labels.byteOffset,
        scratch,
      });
      return (chunk: number): void => addToTally(problem, thread, { evaluations: label(chunk) });
    },
  };

  return {
    ...plain,
    tasks: [...plain.tasks, task],
    countsInKernels: true,
    workingBytes: (shape: Shape): number =>
      Math.max(plain.workingBytes(shape), suits(shape) ? SITE_BYTES * shape.siteCount : 0),
    async run(job: Job, given: Problem, labels: Int32Array, until: number): Promise<void> {
      const kernels = job.thread.kernels<Kernels & SceneKernels>();
      if (!kernels || !suits(given)) return plain.run(job, given, labels, until);
      const sites = listSites(job, given);
      if (!fitsFloat32(given.grid, sites)) return plain.run(job, { ...given, sites }, labels, until);
      const problem = { ...given, grid: withThreeAxes(given.grid) };
      const { chunks, scratchBytes } = planFor(kernels, problem);
      const scratch = job.perThread((): [Uint8Array, Uint8Array] => [
        job.allocate(Uint8Array, kernels.sortScratchBytes(problem.siteCount)),
        job.allocate(Uint8Array, scratchBytes),
      ]);
      const input = { problem, ...shareScene(job, problem, sites), scratch, labels };
      return job.run(task, input, chunks, { until });
    },
  };
}
