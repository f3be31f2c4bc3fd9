import { positionOf, stridesOf, type Grid } from '../grid.js';

/** A box of grid cells that can be narrowed to one half and widened again. */
export class Tile {
  /** The first index along each axis, then one past the last. */
  readonly range: Int32Array;
  readonly dimensions: number;
  private readonly strides: number[];
  private readonly box: Float64Array;
  private readonly chunkSides: number[];

  constructor(
    private readonly grid: Grid,
    chunkCells: number,
  ) {
    this.dimensions = grid.size.length;
    this.strides = stridesOf(grid.size);
    this.range = Int32Array.from([...grid.size.map(() => 0), ...grid.size]);
    this.box = new Float64Array(this.range.length);
    while (this.cells() > chunkCells) {
      const axis = this.longestAxis();
      this.range[this.dimensions + axis] = this.middle(axis);
    }
    this.chunkSides = grid.size.map((_, axis) => this.side(axis));
  }

  get chunks(): number {
    return this.grid.size.reduce((chunks, side, axis) => chunks * Math.ceil(side / this.chunkSides[axis]), 1);
  }

  moveToChunk(chunk: number): void {
    const { range, dimensions, chunkSides } = this;
    let rest = chunk;
    this.grid.size.forEach((side, axis) => {
      const across = Math.ceil(side / chunkSides[axis]);
      range[axis] = (rest % across) * chunkSides[axis];
      range[dimensions + axis] = Math.min(side, range[axis] + chunkSides[axis]);
      rest = Math.floor(rest / across);
    });
  }

  side(axis: number): number {
    return this.range[this.dimensions + axis] - this.range[axis];
  }

  cells(): number {
    let cells = 1;
    for (let axis = 0; axis < this.dimensions; axis++) cells *= this.side(axis);
    return cells;
  }

  middleCell(): number {
    return this.strides.reduce(
      (cell, stride, axis) => cell + stride * (this.range[axis] + (this.side(axis) >> 1)),
      0,
    );
  }

  /** The box around its grid points. The array is reused. */
  bounds(): Float64Array {
    const { box, grid, range, dimensions } = this;
    for (let axis = 0; axis < dimensions; axis++) {
      box[axis] = positionOf(grid, axis, range[axis]);
      box[dimensions + axis] = positionOf(grid, axis, range[dimensions + axis] - 1);
    }
    return box;
  }

  /** Narrows itself to each of its halves in turn. It must have two cells or more. */
  forEachHalf(visit: (value: number) => void, value: number): void {
    const { range, dimensions } = this;
    const axis = this.longestAxis();
    const start = range[axis];
    const middle = this.middle(axis);
    const end = range[dimensions + axis];
    range[dimensions + axis] = middle;
    visit(value);
    range[axis] = middle;
    range[dimensions + axis] = end;
    visit(value);
    range[axis] = start;
  }

  /** Calls back with the first cell of each row along x, having written that row's y, z, … to `point`. */
  forEachRow(point: Float64Array, visit: (cell: number) => void): void {
    this.visitRows(this.dimensions - 1, this.range[0], point, visit);
  }

  /** The same for each plane along x and y, with the first cell of its first row. */
  forEachPlane(point: Float64Array, visit: (cell: number) => void): void {
    const first = this.range[0] + (this.dimensions > 1 ? this.range[1] * this.strides[1] : 0);
    this.visitRows(this.dimensions - 1, first, point, visit, 1);
  }

  private visitRows(
    axis: number,
    cell: number,
    point: Float64Array,
    visit: (cell: number) => void,
    last: number = 0,
  ): void {
    if (axis <= last) {
      visit(cell);
      return;
    }
    for (let index = this.range[axis], end = this.range[this.dimensions + axis]; index < end; index++) {
      point[axis] = positionOf(this.grid, axis, index);
      this.visitRows(axis - 1, cell + index * this.strides[axis], point, visit, last);
    }
  }

  /** Longest in the sites' units, with x counting half, since long rows are cheap to fill. */
  private longestAxis(): number {
    let longest = 0;
    let most = -1;
    for (let axis = 0; axis < this.dimensions; axis++) {
      const length = (this.side(axis) - 1) * this.grid.spacing[axis] * (axis === 0 ? 0.5 : 1);
      if (length > most) {
        longest = axis;
        most = length;
      }
    }
    return longest;
  }

  /** Rows are cut at multiples of eight, the width that the kernel searches at once. */
  private middle(axis: number): number {
    const side = this.side(axis);
    return this.range[axis] + (axis === 0 && side > 8 ? ((side + 15) >> 4) << 3 : (side + 1) >> 1);
  }
}
