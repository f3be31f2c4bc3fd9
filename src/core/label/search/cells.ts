import { ROUNDING } from '../../metric/metric.js';

/** A region cut into equal cells, each with something that is worked out when a point first falls in it. */
export class LazyCells<Content> {
  private readonly dimensions: number;
  private readonly sides: number[];
  /** Cells per unit of length along each axis. */
  private readonly densities: Float64Array;
  private readonly contents: (Content | undefined)[];
  private readonly box: Float64Array;

  /** Makes about `count` cells, as near to cubes as the region allows. `fill` is given a cell's box. */
  constructor(
    private readonly region: Float64Array,
    count: number,
    private readonly fill: (box: Float64Array) => Content,
  ) {
    const dimensions = region.length / 2;
    const extents = Array.from({ length: dimensions }, (_, axis) => region[dimensions + axis] - region[axis]);
    const sides = extents.map(() => 1);
    let cells = 1;
    while (cells < count && extents.some(Boolean)) {
      const widths = extents.map((extent, axis) => extent / sides[axis]);
      const widest = widths.indexOf(Math.max(...widths));
      const grown = Math.ceil(sides[widest] * 1.1);
      cells = (cells / sides[widest]) * grown;
      sides[widest] = grown;
    }
    this.dimensions = dimensions;
    this.sides = sides;
    this.densities = Float64Array.from(extents, (extent, axis) => (extent > 0 ? sides[axis] / extent : 0));
    this.contents = new Array<Content | undefined>(cells).fill(undefined);
    this.box = new Float64Array(region.length);
  }

  at(point: Float64Array): Content {
    let cell = 0;
    for (let axis = 0; axis < this.dimensions; axis++)
      cell = cell * this.sides[axis] + this.indexOf(point, axis);
    return (this.contents[cell] ??= this.fill(this.boxAround(point)));
  }

  private indexOf(point: Float64Array, axis: number): number {
    return Math.min(this.sides[axis] - 1, ((point[axis] - this.region[axis]) * this.densities[axis]) | 0);
  }

  /** A hair larger than the cell, since rounding decides which cell gets a point on a wall. */
  private boxAround(point: Float64Array): Float64Array {
    const { region, dimensions, box } = this;
    for (let axis = 0; axis < dimensions; axis++) {
      const [low, high] = [region[axis], region[dimensions + axis]];
      const width = (high - low) / this.sides[axis];
      const start = low + this.indexOf(point, axis) * width;
      const hair = ROUNDING * (Math.abs(low) + Math.abs(high));
      box[axis] = Math.max(low, start - hair);
      box[dimensions + axis] = Math.min(high, start + width + hair);
    }
    return box;
  }
}
