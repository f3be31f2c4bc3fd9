/**
 * The lines of one row. A site at column c, whose squared distance from the row is g, is nearest at x where
 * w·(x − c)² + g is least; that is, where the line 2wc·x − (wc² + g) is highest. All of it is whole numbers below
 * 2⁵³, so float64 evaluates a line exactly.
 */
export class Lines {
  /** In rising order, no two the same. */
  readonly slopes: Float64Array;
  readonly intercepts: Float64Array;
  readonly labels: Int32Array;
  count = 0;
  evaluations = 0;

  constructor(readonly width: number) {
    this.slopes = new Float64Array(width);
    this.intercepts = new Float64Array(width);
    this.labels = new Int32Array(width);
  }

  height(line: number, x: number): number {
    this.evaluations++;
    return this.slopes[line] * x + this.intercepts[line];
  }

  /** The paper's `Above`, of degree 2. Of two lines that meet at x, the one with the lower label is above. */
  above(line: number, other: number, x: number): boolean {
    const lead = this.height(line, x) - this.height(other, x);
    return lead > 0 || (lead === 0 && this.labels[line] < this.labels[other]);
  }
}

/** Writes the label of the highest line at each x to `labels`, from `first` on. */
export type RowSolver = (labels: Int32Array, first: number, row: number) => void;
