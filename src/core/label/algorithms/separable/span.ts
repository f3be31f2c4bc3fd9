import { ROUNDING } from '../../../metric/metric.js';
import { normOf } from '../../../metric/norm.js';
import { Ruler } from '../../../metric/ruler.js';
import { fractionalSteps } from '../../../metric/sequence.js';
import { positionOf } from '../../grid.js';
import type { Problem } from '../../problem.js';

/**
 * A line of cells along one axis, and the candidates that may label it: one site from each cross-section, in order
 * along the line. It answers the sweep's one question about the metric, `closest`.
 */
export class Span {
  readonly cells: number;
  readonly ruler: Ruler;
  readonly coordinates: Float64Array;
  readonly labels: Int32Array;
  /** A cell of the span. Only its coordinate along the span changes from one question to the next. */
  readonly point: Float64Array;
  readonly positions: Float64Array;
  count = 0;

  /** Under a cost that is a sum over the axes, the tie that one pass breaks stays broken the same way in the next. */
  private readonly tiesByLabel: boolean;

  constructor(
    { grid, dimensions, metric, periods }: Problem,
    readonly axis: number,
  ) {
    this.cells = grid.size[axis];
    const capacity = this.cells * (periods[axis] > 0 ? 3 : 1);
    this.coordinates = new Float64Array(capacity * dimensions);
    this.labels = new Int32Array(capacity);
    this.point = new Float64Array(dimensions);
    this.positions = Float64Array.from({ length: this.cells }, (_, cell) => positionOf(grid, axis, cell));
    this.tiesByLabel = isSummed(metric.family);
    // Whole steps would tie here and there on both sides of an edge, and mislead the search for it.
    const norm =
      metric.family === 'sequence'
        ? { cost: fractionalSteps(metric, dimensions), distance: Math.ceil }
        : normOf(metric, dimensions);
    this.ruler = new Ruler(this.coordinates, { dimensions, metric, periods: periods.map(() => 0) }, norm);
  }

  /** Where a candidate lies along the span. */
  along(candidate: number): number {
    return this.coordinates[candidate * this.point.length + this.axis];
  }

  cost(candidate: number, cell: number): number {
    this.point[this.axis] = this.positions[cell];
    return this.ruler.cost(candidate, this.point);
  }

  /** Whether the later of two candidates takes a cell from the earlier. Once true, it stays so along the span. */
  closest(cell: number, later: number, earlier: number): boolean {
    const lead = this.ruler.compare(
      later,
      this.cost(later, cell),
      earlier,
      this.cost(earlier, cell),
      this.point,
    );
    return lead < 0 || (lead === 0 && this.tiesByLabel && this.labels[later] < this.labels[earlier]);
  }

  /** The most by which rounding can have changed a comparison of costs anywhere on the grid. */
  static tolerance({ grid, metric, dimensions }: Problem): number {
    const reach = Float64Array.from(grid.size, (side, axis) => 2 * side * grid.spacing[axis]);
    // Ties stretch over many cells here, and each candidate may add a rounding of the positions.
    if (metric.family === 'sequence')
      return grid.size.reduce(
        (sum, side, axis) => sum + side * ROUNDING * (reach[axis] + Math.abs(grid.origin[axis])),
        0,
      );
    return (ROUNDING / 8) * normOf(metric, dimensions).cost(reach);
  }
}

export function isSummed(family: string): boolean {
  return family === 'l1' || family === 'l2' || family === 'lp';
}
