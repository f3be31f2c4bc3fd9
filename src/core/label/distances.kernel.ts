/** The loops of distances.ts. */
import {
  greater,
  min,
  toFloat,
  type Bytes,
  type Doubles,
  type float,
  type int,
  type Ints,
  type Singles,
} from '../runtime/portable.js';
import { costCells, measureFrom } from './cell-costs.kernel.js';
import { narrowInBulk, sitesInBulk } from './distances.twin.js';
import { L1, L2 } from './gauge.kernel.js';

/** The distances of `count` cells of a mask, from the cell `first` on. The gauge's first axis is `width` long. */
export function measureCells(
  gauge: Doubles,
  width: int,
  labels: Ints,
  first: int,
  count: int,
  distances: Doubles,
): void {
  for (let done = 0; done < count;) {
    const cells = min(count - done, width - ((first + done) % width));
    measureFrom(gauge, first + done);
    costCells(gauge, labels, first + done, cells, distances, done);
    done += cells;
  }
}

/**
 * The distances to listed sites of `cells` cells along a row, with the sums of `Ruler.cost`. `point` holds the row's
 * place, and its first cell is number `x` along an axis with that origin and spacing.
 */
export function measureSites(
  metric: float,
  coordinates: Doubles,
  dimensions: int,
  point: Doubles,
  origin: float,
  spacing: float,
  x: int,
  cells: int,
  order: int,
  labels: Ints,
  from: int,
  distances: Doubles,
  to: int,
): void {
  const done = sitesInBulk(
    metric,
    coordinates,
    dimensions,
    point,
    origin,
    spacing,
    x,
    cells,
    order,
    labels,
    from,
    distances,
    to,
  );
  for (let cell = done, at = done * order; cell < cells; cell++) {
    const position = origin + toFloat(x + cell) * spacing;
    for (let rank = 0; rank < order; rank++, at++) {
      const site = labels[from + at] * dimensions;
      let total: float = site < 0 ? Infinity : 0;
      for (let axis = 0; axis < dimensions && site >= 0; axis++) {
        const gap = Math.abs((axis === 0 ? position : point[axis]) - coordinates[site + axis]);
        total = metric === L2 ? total + gap * gap : metric === L1 ? total + gap : greater(total, gap);
      }
      distances[to + at] = metric === L2 ? Math.sqrt(total) : total;
    }
  }
}

/** No answer stays Infinity. */
export function negateInside(inside: Bytes, first: int, distances: Doubles, count: int): void {
  for (let at = 0; at < count; at++) {
    if (inside[first + at] !== 0 && distances[at] < Infinity) distances[at] = -distances[at];
  }
}

export function narrow(doubles: Doubles, count: int, singles: Singles, to: int): void {
  for (let at = narrowInBulk(doubles, count, singles, to); at < count; at++) singles[to + at] = doubles[at];
}
