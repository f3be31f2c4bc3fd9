/**
 * Costs between a mask's cells under L2, L1 and L∞, from their flat indices. A gap is a whole number of cells times the
 * spacing, so it is rounded once, however far the grid lies from the origin.
 */
import {
  greater,
  lesser,
  toFloat,
  type Doubles,
  type float,
  type int,
  type Ints,
} from '../runtime/portable.js';
import { costInBulk } from './cell-costs.twin.js';
import {
  ADVANCE,
  AFTER_ROOT,
  AXES_END,
  AXIS,
  BEFORE_ROOT,
  FIRST_AXIS,
  L1,
  L2,
  METRIC,
  OWN,
  ROOT,
  SIDE,
  STEP,
  WRAP,
} from './gauge.kernel.js';

/** Makes `cell`, a flat index over the gauge's axes, the one that is measured from. */
export function measureFrom(gauge: Doubles, cell: int): void {
  let rest = toFloat(cell);
  for (let axis = FIRST_AXIS; toFloat(axis) < gauge[AXES_END]; axis += AXIS) {
    const above = Math.floor(rest / gauge[axis + SIDE]);
    gauge[axis + OWN] = rest - above * gauge[axis + SIDE];
    rest = above;
  }
}

function costOf(gauge: Doubles, cell: int, advance: float): float {
  let rest = toFloat(cell);
  let total: float = 0;
  for (let axis = FIRST_AXIS; toFloat(axis) < gauge[AXES_END]; axis += AXIS) {
    const above = Math.floor(rest / gauge[axis + SIDE]);
    const own = gauge[axis + OWN] + (axis === FIRST_AXIS ? advance : 0);
    const cells = Math.abs(rest - above * gauge[axis + SIDE] - own);
    const gap = lesser(cells, gauge[axis + WRAP] - cells) * gauge[axis + STEP];
    total =
      gauge[METRIC] === L2 ? total + gap * gap : gauge[METRIC] === L1 ? total + gap : greater(total, gap);
    rest = above;
  }
  return (gauge[ROOT] === 0 ? total : Math.sqrt(total * gauge[BEFORE_ROOT])) * gauge[AFTER_ROOT];
}

/** Writes the costs of `count` flat indices, from `cells[from]` to `costs[to]`. A negative one costs Infinity. */
export function costCells(gauge: Doubles, cells: Ints, from: int, count: int, costs: Doubles, to: int): void {
  for (let at = costInBulk(gauge, cells, from, count, costs, to); at < count; at++) {
    const cell = cells[from + at];
    costs[to + at] = cell < 0 ? Infinity : costOf(gauge, cell, toFloat(at) * gauge[ADVANCE]);
  }
}
