/** Runs a choice of CPU and GPU algorithms on one problem, in the engine. */
import {
  countOnes,
  interleave,
  type Guest,
  type Measurement,
  type MeasureOptions,
  type Request,
} from '../../../core/bench/measure.js';
import { nearestSites, searchRow, wrongSites } from '../../../core/label/algorithms/jump-flood/exact.js';
import { Flood, floodSlice } from '../../../core/label/algorithms/jump-flood/flood.js';
import { parseVariant, planPasses, type Variant } from '../../../core/label/algorithms/jump-flood/plan.js';
import {
  floodScene,
  plantSeeds,
  siteCountOf,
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

const SHAPE_METRICS = 'spheres, segments and splines are measured only under L2, L1 and L∞';

const variantOf = (name: string): Variant | undefined => parseVariant(name.replace(ON_GPU, ''));

/** The scene, and for a mask each site's label. */
export function sceneOf(
  request: Request,
  extents?: Extents,
): [scene: FloodScene, cells: number[] | undefined] {
  const { grid, metric, dimensions } = resolveLabelOptions(request);
  if (extents && !canFlood(metric.name)) throw new Error(`${SHAPE_METRICS}; choose one of those`);
  if (!canFlood(metric.name)) throw new Error(`jump flooding cannot take the metric ${metric.name}`);
  if (!request.mask) return [floodScene(grid, metric.name, request.sites ?? [], extents), undefined];
  const cells: number[] = [];
  for (let cell = 0; cell < request.mask.length; cell++) if (request.mask[cell]) cells.push(cell);
  const coordinates = new Float64Array(cells.length * dimensions);
  cells.forEach((cell, site) => locateCell(grid, cell, coordinates, site * dimensions));
  return [floodScene(grid, metric.name, coordinates), cells];
}

/** Lets a cancellation in between two pieces of work that hold the thread. */
async function takeTurn(signal: AbortSignal | undefined): Promise<void> {
  await pool.host.pause();
  signal?.throwIfAborted();
}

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
    await takeTurn(signal);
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
      if (hasExtents && !canFlood(shape.metric.name)) return `cannot run: ${SHAPE_METRICS}`;
      const cause = algorithm && obstacle(algorithm, shape);
      return cause && `cannot take ${cause}`;
    }
    return Object.fromEntries(names.map((name) => [name, against(name)]));
  });
}

/** Rows between two chances to cancel. */
const ROWS_A_TURN = 64;

/** A 2D scene's labels and, unless the shaders ran, the distance evaluations a cell. */
async function labelShapes(
  scene: FloodScene,
  name: string,
  signal: AbortSignal | undefined,
): Promise<[labels: Int32Array, evaluations: number | undefined]> {
  if (name.endsWith(ON_GPU)) return [await floodSlices(scene, name, signal), undefined];
  const [width, height] = scene.size;
  const variant = variantOf(name);
  let labels: Int32Array = new Int32Array(width * height);
  if (!variant) {
    for (let row = 0; row < height; row++) {
      searchRow(scene, row, labels);
      if (row % ROWS_A_TURN === 0) await takeTurn(signal);
    }
    return [labels, siteCountOf(scene)];
  }
  const flood = new Flood(scene, plantSeeds(scene, labels, 0), 0);
  for ([labels] of floodSlice(flood, labels, planPasses(variant, Math.max(width, height))))
    await takeTurn(signal);
  return [labels, flood.evaluations / labels.length];
}

/** The core's `measure`, for sites that only jump flooding and brute force can take. */
export async function measureShapes(
  scene: FloodScene,
  names: readonly string[],
  { signal, budget, onOutput, onProgress }: MeasureOptions,
): Promise<Measurement[]> {
  const exact = nearestSites(scene);
  const rivals = names.map((name) => () => labelShapes(scene, name, signal));
  const rows = [];
  for (const [at, algorithm] of names.entries()) {
    const [labels, evaluations] = await rivals[at]();
    const wrong = wrongSites(scene, labels, exact);
    onOutput?.(algorithm, labels, wrong);
    onProgress?.((0.6 * (at + 1)) / names.length);
    rows.push({
      algorithm,
      ran: algorithm,
      exact: !variantOf(algorithm),
      evaluations,
      wrong: countOnes(wrong),
    });
  }
  const timings = await interleave(rivals, budget);
  return rows.map((row, at) => ({ ...row, ...timings[at] }));
}
