/** An algorithm at work, step by step, made in the engine from the algorithm's own code. */
import type { Request } from '../../../core/bench/measure.js';
import { Flood, floodSlice } from '../../../core/label/algorithms/jump-flood/flood.js';
import { parseVariant, planPasses, type Pass } from '../../../core/label/algorithms/jump-flood/plan.js';
import { plantSeeds, type FloodScene } from '../../../core/label/algorithms/jump-flood/sites.js';
import { boundsOf } from '../../../core/label/grid.js';
import { resolveLabelOptions } from '../../../core/label/options.js';
import { paintLabels } from '../../../core/label/pictures.js';
import { problemOf } from '../../../core/label/problem-of.js';
import { createTraversal, type TraversalName } from '../../../core/label/search/traversal.js';
import { listSites } from '../../../core/label/sites.js';
import { searchMethodNamed } from '../../../core/reduce/algorithms.js';
import { toBitmapFile } from '../bitmap.js';
import { pool } from '../../../browser/pool.js';

/** A traversal is shown on a grid this coarse, so that its path can be followed. */
const WALK_SIDE = 32;

export interface Walk {
  /** For each step: its cell, that cell's RGBA colour, and how many distances it took. */
  cells: number[];
  colours: Uint8ClampedArray;
  evaluations: number[];
  sites: number;
}

export function filmWalk(request: Request, name: TraversalName, slice: number): Promise<Walk> {
  return pool.run({}, async (job): Promise<Walk> => {
    const problem = problemOf(job, request, resolveLabelOptions(request));
    const { size, origin, spacing } = problem.grid;
    const steps = spacing.map((step, axis) => (axis < 2 ? (step * size[axis]) / WALK_SIDE : step));
    const grid = {
      size: size.map((_, axis) => (axis < 2 ? WALK_SIDE : 1)),
      spacing: steps,
      origin: origin.map(
        (start, axis) => start + (axis < 2 ? (steps[axis] - spacing[axis]) / 2 : slice * spacing[axis]),
      ),
    };
    const search = searchMethodNamed(name).create({
      ...problem,
      sites: listSites(job, problem),
      region: boundsOf(grid),
      points: WALK_SIDE ** 2,
    });
    const { shortlist } = search;
    const [cells, labels, evaluations]: number[][] = [[], [], []];
    createTraversal(name, grid, WALK_SIDE ** 2).walk(0, undefined, (cell, point) => {
      shortlist.ruler.evaluations = 0;
      if (problem.siteCount > 0) search.find(point);
      cells.push(cell);
      labels.push(shortlist.label());
      evaluations.push(shortlist.ruler.evaluations);
    });
    return { cells, colours: paintLabels(Int32Array.from(labels)), evaluations, sites: problem.siteCount };
  });
}

export interface FloodFrame {
  picture: Blob;
  caption: string;
}

function describe({ kind, step, scale }: Pass): string {
  if (kind !== 'flood')
    return kind === 'shrink' ? 'Down to half the resolution' : 'Back to the full resolution';
  return `A jump of ${step * scale} ${step * scale === 1 ? 'cell' : 'cells'}`;
}

/** On a grid of at most 128 cells a side, where single cells can be seen. */
export function filmFlood(full: FloodScene, name: string, slice: number): FloodFrame[] {
  const variant = parseVariant(name);
  if (!variant) throw new Error(`${name} is not a kind of jump flooding`);
  const coarseness = Math.ceil(Math.max(full.size[0], full.size[1]) / 128);
  const scene = {
    ...full,
    size: full.size.map((side, axis) => (axis < 2 ? Math.ceil(side / coarseness) : side)),
    spacing: full.spacing.map((step, axis) => (axis < 2 ? step * coarseness : step)),
  };
  const seeds = plantSeeds(scene, new Int32Array(scene.size[0] * scene.size[1]), slice);
  const flood = new Flood(scene, seeds, slice);
  const draw = (sites: Int32Array, scale: number): Blob => {
    const [width, height] = flood.sidesAt(scale);
    return toBitmapFile({ width, height, data: paintLabels(sites.subarray(0, width * height)) });
  };
  const frames = [{ picture: draw(seeds, 1), caption: 'The seeds' }];
  for (const [sites, pass] of floodSlice(
    flood,
    seeds,
    planPasses(variant, Math.max(scene.size[0], scene.size[1])),
  )) {
    frames.push({ picture: draw(sites, pass.scale), caption: describe(pass) });
  }
  return frames;
}
