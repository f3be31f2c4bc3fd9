/**
 * Rong and Tan, "Variants of Jump Flooding Algorithm for Computing Discrete Voronoi Diagrams" (2007): O(N log n),
 * whatever the sites, and approximate. It is made for the GPU, where the app runs it. This is its twin.
 */
import type { Job } from '../../../runtime/job.js';
import { chunkRange, type Task, type Thread } from '../../../runtime/task.js';
import type { Algorithm } from '../../algorithm.js';
import { cellCount } from '../../grid.js';
import type { Problem, Shape } from '../../problem.js';
import { listSites } from '../../sites.js';
import { addToTally } from '../../tally.js';
import { Flood, floodSlice } from './flood.js';
import { parseVariant, planPasses, type Pass, type Variant } from './plan.js';
import { floodScene, plantSeeds, type FloodMetric, type FloodScene } from './sites.js';

const rowsPerChunk = ({ size }: FloodScene): number => Math.ceil(2 ** 14 / size[0]);

const passTask: Task<{
  problem: Problem;
  scene: FloodScene;
  pass: Pass;
  seeds: Int32Array;
  source: Int32Array;
  target: Int32Array;
  rows: number;
}> = {
  name: 'jump-flood-pass',
  prepare({ problem, scene, pass, seeds, source, target, rows }, thread: Thread): (chunk: number) => void {
    const flood = new Flood(scene, seeds, undefined);
    return (chunk: number): void => {
      flood.run(pass, source, target, ...chunkRange(chunk, rowsPerChunk(scene), rows));
      addToTally(problem, thread, flood);
    };
  },
};

const sliceTask: Task<{ problem: Problem; scene: FloodScene; passes: Pass[]; labels: Int32Array }> = {
  name: 'jump-flood-slice',
  prepare({ problem, scene, passes, labels }, thread: Thread): (slice: number) => void {
    const seeds = new Int32Array(scene.size[0] * scene.size[1]);
    return (slice: number): void => {
      const flood = new Flood(scene, plantSeeds(scene, seeds, slice), slice);
      labels.set([...floodSlice(flood, seeds, passes)].at(-1)?.[0] ?? seeds, slice * seeds.length);
      addToTally(problem, thread, flood);
    };
  },
};

async function floodWhole(
  job: Job,
  problem: Problem,
  scene: FloodScene,
  passes: Pass[],
  labels: Int32Array,
  until: number,
): Promise<void> {
  const seeds = plantSeeds(scene, job.allocate(Int32Array, labels.length));
  const buffers = [labels, job.allocate(Int32Array, labels.length)];
  const begun = job.fractionDone;
  let source = seeds;
  for (const [done, pass] of passes.entries()) {
    const target = buffers[(passes.length - 1 - done) % 2];
    const rows = cellCount(new Flood(scene, seeds, undefined).sidesAt(pass.scale).slice(1));
    const input = { problem, scene, pass, seeds, source, target, rows };
    await job.run(passTask, input, Math.ceil(rows / rowsPerChunk(scene)), {
      until: begun + ((until - begun) * (done + 1)) / passes.length,
    });
    source = target;
  }
  if (source !== labels) labels.set(source);
}

function rowFor(name: string, variant: Variant): Algorithm {
  return {
    name,
    source: 'Rong and Tan, 2007',
    exact: false,
    takes: {
      dimensions: [1, 3],
      metrics: ['l2', 'l1', 'linf'],
      offGrid: true,
      spacing: 'any',
      periodic: false,
      ranks: false,
      subsets: false,
    },
    tasks: [passTask, sliceTask],
    workingBytes: ({ grid, siteCount }: Shape): number => 8 * cellCount(grid.size) + 160 * siteCount,
    async run(job: Job, problem: Problem, labels: Int32Array, until: number): Promise<void> {
      const sites = listSites(job, problem);
      const own = floodScene(problem.grid, problem.metric.family as FloodMetric, sites.coordinates);
      const scene = { ...own, capsules: job.share(Float64Array, own.capsules) };
      const bySlices = variant.slices && problem.dimensions === 3;
      const passes = planPasses(variant, Math.max(...scene.size.slice(0, bySlices ? 2 : 3)));
      if (bySlices) await job.run(sliceTask, { problem, scene, passes, labels }, scene.size[2], { until });
      else await floodWhole(job, problem, scene, passes, labels, until);
      if (problem.sites instanceof Uint8Array)
        for (let cell = 0; cell < labels.length; cell++) labels[cell] = sites.labels[labels[cell]];
    },
  };
}

export function jumpFloodNamed(name: string): Algorithm | undefined {
  const variant = parseVariant(name);
  return variant && rowFor(name, variant);
}

export const JUMP_FLOODS = ['jfa', 'jfa+1', 'jfa+2', '1+jfa', 'jfa-half', 'jfa-slices'].flatMap(
  (name) => jumpFloodNamed(name) ?? [],
);
