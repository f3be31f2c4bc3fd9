/** What the methods are given, and the labelling that they share. */
import { blankCells } from '../label/blank.js';
import { chooseAlgorithm } from '../label/choose.js';
import type { Labelled } from '../label/distances.js';
import { cellCount, positionOf, type Grid } from '../label/grid.js';
import type { Algorithm } from '../label/algorithm.js';
import type { LabelSettings } from '../label/options.js';
import type { Problem, Shape, SiteList } from '../label/problem.js';
import { runChoice } from '../label/run-choice.js';
import type { Job } from '../runtime/job.js';

/** The samples as sites, in the units that distances are measured in. All arrays are in the arena. */
export class Sampled {
  /** The last algorithm that labelled anything. */
  algorithm: Algorithm | undefined;
  readonly warnings: string[] = [];
  readonly coordinates: Float64Array;
  readonly values: Float64Array;
  readonly channels: number;
  /** If not all cells need an answer, 1 for those that do. A method may leave anything in the others. */
  readonly wanted: Uint8Array | undefined;

  constructor(
    readonly job: Job,
    private readonly problem: Problem & Shape & { sites: SiteList },
    private readonly settings: LabelSettings,
    { values, channels, wanted }: Pick<Sampled, 'values' | 'channels' | 'wanted'>,
  ) {
    this.coordinates = problem.sites.coordinates;
    this.values = values;
    this.channels = channels;
    this.wanted = wanted;
  }

  get grid(): Grid {
    return this.problem.grid;
  }

  get count(): number {
    return this.problem.siteCount;
  }

  /** Labels the result's grid, or one that is finer or part of it. `limited` applies the greatest distance. */
  async label(
    grid: Grid,
    labels: Int32Array,
    until: number,
    { order = 1, limited = true, within }: { order?: number; limited?: boolean; within?: Uint8Array } = {},
  ): Promise<Labelled> {
    const { job, problem, settings, coordinates } = this;
    const own = grid === problem.grid;
    const part = {
      ...problem,
      grid,
      order,
      within,
      wantedCells: cellCount(grid.size),
      onGrid: own && problem.onGrid,
    };
    // A slab is judged by the share of the sites that lies in it.
    const share = grid.size.reduce(
      (product, side, axis) =>
        (product * side * grid.spacing[axis]) / (this.grid.size[axis] * this.grid.spacing[axis]),
      1,
    );
    const choice = chooseAlgorithm(settings.algorithm, {
      ...part,
      siteCount: order > 1 ? part.siteCount : part.siteCount * share,
    });
    const labelled = { ...part, coordinates, labels: labels.subarray(0, cellCount(grid.size) * order) };
    this.algorithm = await runChoice(job, choice, part, labelled.labels, until);
    if (limited) await blankCells(job, { ...labelled, maxDistance: settings.maxDistance });
    return labelled;
  }

  labelCells(until: number): Promise<Labelled> {
    return this.label(this.grid, this.job.allocate(Int32Array, cellCount(this.grid.size)), until);
  }
}

/** The centres of the parts that each cell is cut into, `parts` along every axis. */
export function refine({ size, origin, spacing }: Grid, parts: number): Grid {
  return {
    size: size.map((side) => side * parts),
    origin: origin.map((start, axis) => start - (spacing[axis] * (parts - 1)) / (2 * parts)),
    spacing: spacing.map((step) => step / parts),
  };
}

/** A grid's layers from `first` to `end` along its last axis. */
export function slabOf(grid: Grid, first: number, end: number): Grid {
  const last = grid.size.length - 1;
  return {
    ...grid,
    size: grid.size.with(last, end - first),
    origin: grid.origin.with(last, positionOf(grid, last, first)),
  };
}

export const layerCells = ({ size }: Grid): number => cellCount(size.slice(0, -1));

/** A method works through the grid in slabs, so that the whole result is never held twice. */
export interface Filler {
  /** The most layers that it wants at a time. */
  readonly layers: number;
  /** Writes the values of the layers from `first` to `end`, cell by cell, to an array in the arena. */
  fill(first: number, end: number, output: Float64Array, until: number): Promise<void>;
}

/** As many layers as keep a slab within about four million numbers. */
export const layersFor = (grid: Grid, numbersPerCell: number): number =>
  Math.max(1, Math.floor(2 ** 22 / numbersPerCell / layerCells(grid)));
