/** Runs a choice of CPU and GPU algorithms on one problem, in the engine. */
import {
  countOnes,
  interleave,
  type Guest,
  type Measurement,
  type MeasureOptions,
  type Request,
} from '../../../core/bench/measure.js';
import { parseVariant, type Variant } from '../../../core/label/algorithms/jump-flood/plan.js';
import {
  CAPSULE,
  distanceToSite,
  floodScene,
  type Extents,
  type FloodScene,
} from '../../../core/label/algorithms/jump-flood/sites.js';
import { obstacle } from '../../../core/label/choose.js';
import { locateCell } from '../../../core/label/grid.js';
import { resolveLabelOptions } from '../../../core/label/options.js';
import { problemOf } from '../../../core/label/problem-of.js';
import { algorithmNamed } from '../../../core/label/table.js';
import { pool } from '../../../browser/pool.js';
import { canFlood, floodOnCpu, gpu } from '../gpu/preview.js';
import { ON_GPU } from '../../shared/rival-names.js';

const variantOf = (name: string): Variant | undefined => parseVariant(name.replace(ON_GPU, ''));

/** The scene, and for a mask each site's label. */
export function sceneOf(
  request: Request,
  extents?: Extents,
): [scene: FloodScene, cells: number[] | undefined] {
  const { grid, metric, dimensions } = resolveLabelOptions(request);
  if (!canFlood(metric.name)) throw new Error(`jump flooding cannot take the metric ${metric.name}`);
  if (!request.mask) return [floodScene(grid, metric.name, request.sites ?? [], extents), undefined];
  const cells: number[] = [];
  for (let cell = 0; cell < request.mask.length; cell++) if (request.mask[cell]) cells.push(cell);
  const coordinates = new Float64Array(cells.length * dimensions);
  cells.forEach((cell, site) => locateCell(grid, cell, coordinates, site * dimensions));
  return [floodScene(grid, metric.name, coordinates), cells];
}

/** Lets a cancellation in between two floods, which hold the thread. */
async function floodSlices(
  scene: FloodScene,
  name: string,
  signal: AbortSignal | undefined,
): Promise<Int32Array> {
  const [width, height, depth] = scene.size;
  const [variant, device] = [variantOf(name), gpu()];
  if (!variant || (name.endsWith(ON_GPU) && !device))
    throw new Error('the GPU was lost; run again to go on without it');
  const labels = new Int32Array(width * height * depth);
  for (let slice = 0; slice < depth; slice++) {
    labels.set(
      device && name.endsWith(ON_GPU)
        ? device.flood(scene, variant, slice)
        : floodOnCpu(scene, variant, slice),
      slice * width * height,
    );
    await pool.host.pause();
    signal?.throwIfAborted();
  }
  return labels;
}

export function guestFor(name: string): Guest {
  return {
    name,
    async label(request: Request): Promise<Int32Array> {
      const [scene, cells] = sceneOf(request);
      const sites = await floodSlices(scene, name, request.signal);
      return cells ? sites.map((site) => cells[site] ?? -1) : sites;
    },
  };
}

/** For each rival that cannot take the problem, why not. */
export function obstacles(
  request: Request,
  hasExtents: boolean,
  names: readonly string[],
): Promise<Record<string, string | undefined>> {
  return pool.run({}, async (job) => {
    const shape = problemOf(job, request, resolveLabelOptions(request));
    function against(name: string): string | undefined {
      const algorithm = algorithmNamed(name.replace(ON_GPU, ''));
      if (name.endsWith(ON_GPU) && !gpu()) return 'needs WebGL2';
      if (name.endsWith(ON_GPU) && shape.dimensions === 3 && !variantOf(name)?.slices)
        return 'in 3D it needs slices';
      if (hasExtents && name !== 'brute-force' && !variantOf(name)) return 'takes only points';
      const cause = algorithm && obstacle(algorithm, shape);
      return cause && `cannot take ${cause}`;
    }
    return Object.fromEntries(names.map((name) => [name, against(name)]));
  });
}

/** Brute force for a 2D scene of spheres and segments. */
export function nearestSites(scene: FloodScene): Int32Array {
  const [width, height] = scene.size;
  return new Int32Array(width * height).map((_, cell) => {
    let [best, least] = [-1, Infinity];
    for (let site = 0; site < scene.capsules.length / CAPSULE; site++) {
      const distance = distanceToSite(scene, site, cell % width, Math.floor(cell / width), 0);
      if (distance >= least) continue;
      best = site;
      least = distance;
    }
    return best;
  });
}

/** The core's `measure`, for sites that only jump flooding and brute force can take. */
export async function measureShapes(
  scene: FloodScene,
  names: readonly string[],
  { signal, budget, onOutput }: MeasureOptions,
): Promise<Measurement[]> {
  const exact = nearestSites(scene);
  const rivals = names.map(
    (name) => async () => (variantOf(name) ? floodSlices(scene, name, signal) : nearestSites(scene)),
  );
  const distanceAt = (labels: Int32Array, cell: number): number =>
    distanceToSite(scene, labels[cell], cell % scene.size[0], Math.floor(cell / scene.size[0]), 0);
  const rows = [];
  for (const [at, algorithm] of names.entries()) {
    const labels = await rivals[at]();
    const wrong = new Uint8Array(labels.length).map((_, cell) =>
      Number(labels[cell] !== exact[cell] && distanceAt(labels, cell) > distanceAt(exact, cell)),
    );
    onOutput?.(algorithm, labels, wrong);
    rows.push({
      algorithm,
      ran: algorithm,
      exact: !variantOf(algorithm),
      evaluations: undefined,
      wrong: countOnes(wrong),
    });
  }
  const timings = await interleave(rivals, budget);
  return rows.map((row, at) => ({ ...row, ...timings[at] }));
}
