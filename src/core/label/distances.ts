import { Ruler, type Space } from '../metric/ruler.js';
import { locateCell, positionOf, type Grid } from './grid.js';
import { NO_SITE } from './problem.js';

/** Labels, and all that is needed to measure them. */
export interface Labelled extends Space {
  readonly grid: Grid;
  readonly order: number;
  /** Undefined if the labels are cells of a mask. */
  readonly coordinates: Float64Array | undefined;
  readonly labels: Int32Array;
}

/** Writes the distances of as many labels as `distances` holds, from the one at `first`, the first of its cell. */
export type DistanceReader = (first: number, distances: Float64Array) => void;

/** Distances are a view of the labels: they take no memory until asked for, and can be had a piece at a time. */
export function distanceReader(labelled: Labelled): DistanceReader {
  const { grid, order, coordinates, labels, dimensions } = labelled;
  const ruler = new Ruler(coordinates ?? new Float64Array(dimensions), labelled);
  const point = new Float64Array(dimensions);
  const width = grid.size[0];
  let located = NO_SITE;

  return (first: number, distances: Float64Array): void => {
    let cell = first / order;
    let x = cell % width;
    locateCell(grid, cell, point);
    for (let at = 0; at < distances.length; cell++, x++) {
      if (x === width) locateCell(grid, cell + (x = 0), point);
      point[0] = positionOf(grid, 0, x);
      for (let rank = 0; rank < order; rank++, at++) {
        const label = labels[first + at];
        if (!coordinates && label !== located && label !== NO_SITE)
          locateCell(grid, (located = label), ruler.coordinates);
        distances[at] =
          label === NO_SITE ? Infinity : ruler.norm.distance(ruler.cost(coordinates ? label : 0, point));
      }
    }
  };
}

/** All the distances, in pieces of whole cells. A piece is overwritten by the next. */
export function* distancePieces(labelled: Labelled): Generator<Float64Array> {
  const read = distanceReader(labelled);
  const piece = new Float64Array(labelled.order * Math.ceil(2 ** 18 / labelled.order));
  for (let first = 0; first < labelled.labels.length; first += piece.length) {
    const part = piece.subarray(0, labelled.labels.length - first);
    read(first, part);
    yield part;
  }
}
