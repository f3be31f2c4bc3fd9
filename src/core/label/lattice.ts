/**
 * Labelling for colours: points of the lattice {0..2047}⁴ against at most 256 sites. Whole coordinates let the fast
 * engine work in exact 32-bit arithmetic; every other algorithm gives the same answers through its `search`.
 */
import type { Address } from '../runtime/machine.js';
import type { Metric } from '../metric/metric.js';
import type { Job } from '../runtime/job.js';
import type { Grid } from './grid.js';
import type { Search, SearchMethod } from './search/search.js';
import { createTraversal } from './search/traversal.js';

/** The exports of lattice.simd.ts. */
export interface LatticeKernels {
  latticeIndexBytes(): number;
  openLatticeIndex(
    index: Address,
    sites: Address,
    labels: Address,
    count: number,
    metric: number,
    cellBits: number,
  ): void;
  labelLatticePoints(index: Address, points: Address, labels: Address, count: number): void;
}

export const LATTICE_SIDE = 2048;

/** Four coordinates and a label for each site, in the arena. If `dimensions` is 3 the fourth is always 0. */
export interface LatticeSites {
  readonly points: Int16Array;
  readonly labels: Uint8Array;
  readonly dimensions: 3 | 4;
}

/** Tells a point its label. */
export type Locator = (point: Float64Array) => number;

const KERNEL_METRICS = ['l2', 'l1', 'linf'];

export function hasLatticeKernel(metric: Metric): boolean {
  return KERNEL_METRICS.includes(metric.family);
}

/** Memory for one thread's `box-prune` index. */
export function allocateIndex(job: Job): Uint8Array {
  return job.allocate(Uint8Array, job.thread.kernels<LatticeKernels>()?.latticeIndexBytes() ?? 0);
}

/** Readies an index for the kernels, with boxes 2^`cellBits` wide. Smaller ones pay only if there are many points. */
export function openIndex(
  kernels: LatticeKernels,
  index: Uint8Array,
  { points, labels }: LatticeSites,
  metric: Metric,
  cellBits: number,
): void {
  const family = KERNEL_METRICS.indexOf(metric.family);
  kernels.openLatticeIndex(
    index.byteOffset,
    points.byteOffset,
    labels.byteOffset,
    labels.length,
    family,
    cellBits,
  );
}

export function latticeSearch(method: SearchMethod, sites: LatticeSites, metric: Metric): Search {
  const { dimensions } = sites;
  return method.create({
    sites: {
      coordinates: Float64Array.from(sites.points.filter((_, at) => at % 4 < dimensions)),
      labels: Int32Array.from(sites.labels),
    },
    dimensions,
    metric,
    periods: new Array<number>(dimensions).fill(0),
    order: 1,
    furthest: false,
    region: new Float64Array(2 * dimensions).fill(LATTICE_SIDE, dimensions),
    points: 256 ** dimensions,
  });
}

/** The first coordinate of the cube whose points are `step` apart: the middle of the levels that it stands for. */
export const cubeOrigin = (step: number): number => (step - 8) / 2;

/**
 * An algorithm that lives by its traversal cannot follow the dither's jumps through colour space. It labels the
 * whole cube instead, in its own order, each block when a point first falls in it; a block is a stretch of the
 * Hilbert curve. Points off the cube, and all points under other algorithms, are searched one by one.
 */
export function createLocator(
  method: SearchMethod,
  sites: LatticeSites,
  metric: Metric,
  cubeStep: number,
): Locator {
  const search = latticeSearch(method, sites, metric);
  const oneByOne: Locator = (point) => {
    search.find(point);
    return search.shortlist.label();
  };
  if (!method.traversal) return oneByOne;

  const { dimensions } = sites;
  const side = dimensions === 3 ? 8 : 4;
  const origin = new Array<number>(dimensions).fill(0);
  const block: Grid = { size: origin.map(() => side), origin, spacing: origin.map(() => cubeStep) };
  const traversal = createTraversal(method.traversal, block, side ** dimensions);
  const blocks = new Map<number, Uint8Array>();

  function labelBlock(key: number): Uint8Array {
    const labels = new Uint8Array(side ** dimensions);
    traversal.walk(0, undefined, (cell, point) => void (labels[cell] = oneByOne(point)));
    blocks.set(key, labels);
    return labels;
  }

  return (point: Float64Array): number => {
    let key = 0;
    let cell = 0;
    for (let axis = dimensions - 1; axis >= 0; axis--) {
      const index = (point[axis] - cubeOrigin(cubeStep)) / cubeStep;
      if (!Number.isInteger(index)) return oneByOne(point);
      key = key * 64 + Math.floor(index / side);
      cell = cell * side + (index % side);
      origin[axis] = point[axis] - (index % side) * cubeStep;
    }
    return (blocks.get(key) ?? labelBlock(key))[cell];
  };
}
