/** Distances are a view of the labels: they take no memory until asked for, and can be had a piece at a time. */
import { normOf } from '../metric/norm.js';
import { Ruler, type Space } from '../metric/ruler.js';
import { PLAIN_MACHINE, type Loops } from '../runtime/machine.js';
import * as distanceLoops from './distances.kernel.js';
import { gaugeLength, gaugeOf, kernelMetric, measureOf } from './gauge.js';
import { locateCell, longAxes, positionOf, type Grid } from './grid.js';
import { NO_SITE } from './problem.js';

/** Labels, and all that is needed to measure them. */
export interface Labelled extends Space {
  readonly grid: Grid;
  readonly order: number;
  /** Undefined if the labels are cells of a mask. */
  readonly coordinates: Float64Array | undefined;
  readonly labels: Int32Array;
  /** For signed distances: non-zero at the cells of objects, whose distances are negative. */
  readonly inside?: Uint8Array;
}

/** Writes the distances of as many labels as `distances` holds, from the one at `first`, the first of its cell. */
export type DistanceReader = (first: number, distances: Float64Array) => void;

/** The same for some cells of one row, to `distances[to]`. */
type RowReader = (cell: number, cells: number, distances: Float64Array, to: number) => void;

/** The compiled loops, for labels and distances in the arena, with `gaugeLength` numbers of room there. */
export interface FastMeans {
  readonly loops: Loops;
  readonly room: Float64Array;
}

function rowByRow({ grid, order }: Labelled, readRow: RowReader): DistanceReader {
  const width = grid.size[0];
  return (first: number, distances: Float64Array): void => {
    const end = (first + distances.length) / order;
    for (let cell = first / order, cells: number; cell < end; cell += cells) {
      cells = Math.min(end - cell, width - (cell % width));
      readRow(cell, cells, distances, cell * order - first);
    }
  };
}

function byKernel(labelled: Labelled, { loops, room }: FastMeans): DistanceReader | undefined {
  const { grid, order, coordinates, labels, dimensions, metric, periods } = labelled;
  const { origin, spacing, size } = grid;
  const { measureCells, measureSites } = loops(distanceLoops);
  const code = kernelMetric(metric);
  if (code === undefined || (coordinates ? periods.some(Boolean) : order > 1)) return undefined;
  if (coordinates) {
    return rowByRow(labelled, (cell, cells, distances, to) => {
      locateCell(grid, cell, room);
      measureSites(
        code,
        coordinates,
        dimensions,
        room,
        origin[0],
        spacing[0],
        cell % size[0],
        cells,
        order,
        labels,
        cell * order,
        distances,
        to,
      );
    });
  }
  const measure = measureOf(grid, metric);
  const axes = longAxes(grid).map((axis) => ({
    side: size[axis],
    step: measure.steps[axis],
    periodic: periods[axis] > 0,
  }));
  room.set(gaugeOf(metric, axes, measure));
  return (first, distances) => measureCells(room, axes[0].side, labels, first, distances.length, distances);
}

/** Between a mask's cells, as in cell-costs.kernel.ts. */
function byCells({ grid, metric, dimensions, periods }: Labelled): (cell: number, label: number) => number {
  const norm = normOf(metric, dimensions);
  const { steps, beforeRoot, afterRoot } = measureOf(grid, metric);
  const gaps = new Float64Array(dimensions);
  return (cell: number, label: number): number => {
    for (let axis = 0; axis < dimensions; axis++) {
      const side = grid.size[axis];
      const apart = Math.abs((cell % side) - (label % side));
      gaps[axis] = (periods[axis] > 0 ? Math.min(apart, side - apart) : apart) * steps[axis];
      cell = (cell / side) | 0;
      label = (label / side) | 0;
    }
    return norm.distance(norm.cost(gaps) * beforeRoot) * afterRoot;
  };
}

function byNorm(labelled: Labelled): RowReader {
  const { grid, order, coordinates, labels, dimensions, metric } = labelled;
  const ruler = new Ruler(coordinates ?? new Float64Array(dimensions), labelled);
  const point = new Float64Array(dimensions);
  function byPositions(_cell: number, label: number): number {
    if (!coordinates) locateCell(grid, label, ruler.coordinates);
    return ruler.norm.distance(ruler.cost(coordinates ? label : 0, point));
  }
  // A sequence rounds up to whole steps, so it must see the very gaps by which its sites were chosen.
  const measure = coordinates || metric.family === 'sequence' ? byPositions : byCells(labelled);
  return (first, cells, distances, to) => {
    locateCell(grid, first, point);
    for (let cell = first, x = first % grid.size[0]; cell < first + cells; cell++, x++) {
      point[0] = positionOf(grid, 0, x);
      for (let at = cell * order; at < (cell + 1) * order; at++)
        distances[to++] = labels[at] === NO_SITE ? Infinity : measure(cell, labels[at]);
    }
  };
}

export function distanceReader(
  labelled: Labelled,
  means: FastMeans = { loops: PLAIN_MACHINE.loops, room: new Float64Array(gaugeLength(labelled.dimensions)) },
): DistanceReader {
  const read = byKernel(labelled, means) ?? rowByRow(labelled, byNorm(labelled));
  const { inside } = labelled;
  if (!inside) return read;
  return (first: number, distances: Float64Array): void => {
    read(first, distances);
    means.loops(distanceLoops).negateInside(inside, first, distances, distances.length);
  };
}
