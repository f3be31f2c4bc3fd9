/** The loops of distances.ts. */
import {
  greater,
  toFloat,
  type Bytes,
  type Doubles,
  type float,
  type int,
  type Ints,
  type Singles,
} from '../runtime/portable.js';
import { narrowInBulk } from './cell-costs.twin.js';
import { L1, L2 } from './gauge.kernel.js';

export { costCells, measureFrom } from './cell-costs.kernel.js';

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
  for (let cell = 0, at = 0; cell < cells; cell++) {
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
