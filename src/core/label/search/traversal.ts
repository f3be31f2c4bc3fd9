/** Orders in which to visit a grid's cells, cut into chunks that are consecutive pieces of the one path. */
import { chunkRange } from '../../runtime/task.js';
import type { Address } from '../../runtime/machine.js';
import { cellCount, locateCell, positionOf, stridesOf, type Grid } from '../grid.js';
import { hilbertCurve, type HilbertCurve } from './hilbert-curve.js';

export type TraversalName = 'hilbert' | 'raster';

/** `point` is reused from call to call. */
export type Visitor = (cell: number, point: Float64Array) => void;

/** The exports of traversal.simd.ts. */
export interface PathKernels {
  traceRaster(first: number, end: number, path: Address): Address;
  traceHilbert(
    cell: number,
    orientation: number,
    level: number,
    steps: Address,
    halves: number,
    path: Address,
    other: Address,
  ): Address;
}

/** The bytes of one cell of a kernel's path, and of one step of the curve. */
const STOP_BYTES = 16;
/** In three dimensions the curve has 24 orientations, of 8 steps each. */
const STEPS_BYTES = 24 * 8 * STOP_BYTES;

/** Room for a chunk's path, and for the few stops that pad it. */
const pathBytes = (cellsPerChunk: number): number => (cellsPerChunk + 8) * STOP_BYTES;

/** The memory that `tracer` needs. */
export const tracerBytes = (cellsPerChunk: number): number => 2 * pathBytes(cellsPerChunk) + STEPS_BYTES;

export interface Traversal {
  readonly chunks: number;
  /** Visits a chunk's cells in order, passing over those that are zero in `within`. */
  walk(chunk: number, within: Uint8Array | undefined, visit: Visitor): void;
  /** The same order for a kernel, in three dimensions: it writes a chunk's path to `scratch`, and gives its end. */
  tracer(kernels: PathKernels, scratch: Uint8Array): (chunk: number) => Address;
}

/** Row after row, each from its low end. */
class RasterTraversal implements Traversal {
  readonly chunks: number;
  private readonly point: Float64Array;

  constructor(
    private readonly grid: Grid,
    private readonly cellsPerChunk: number,
  ) {
    this.chunks = Math.ceil(cellCount(grid.size) / cellsPerChunk);
    this.point = new Float64Array(grid.size.length);
  }

  walk(chunk: number, within: Uint8Array | undefined, visit: Visitor): void {
    const { grid, point } = this;
    const width = grid.size[0];
    const [first, end] = chunkRange(chunk, this.cellsPerChunk, cellCount(grid.size));
    for (let row = first - (first % width); row < end; row += width) {
      locateCell(grid, row, point);
      for (let cell = Math.max(row, first), stop = Math.min(row + width, end); cell < stop; cell++) {
        if (within && !within[cell]) continue;
        point[0] = positionOf(grid, 0, cell - row);
        visit(cell, point);
      }
    }
  }

  tracer(kernels: PathKernels, { byteOffset }: Uint8Array): (chunk: number) => Address {
    const cells = cellCount(this.grid.size);
    return (chunk) => kernels.traceRaster(...chunkRange(chunk, this.cellsPerChunk, cells), byteOffset);
  }
}

/** A cube of the curve, with a side of 2^level cells. */
interface Cube {
  readonly cell: number;
  readonly orientation: number;
}

/** The Hilbert curve of the smallest power-of-two cube around the grid, without the parts outside the grid. */
class HilbertTraversal implements Traversal {
  private readonly cubes: Cube[] = [];
  private readonly cubeLevel: number;
  /** The axes that the curve runs through: those longer than one cell. */
  private readonly axes: number[];
  private readonly curve: HilbertCurve;
  /** How far each of a cube's corners is from its first cell, for a side of 2. */
  private readonly cornerOffsets: number[];
  private readonly strides: number[];
  /** For each level, the first index along each of `axes` of the cube being visited there. */
  private readonly starts: Int32Array[];
  private readonly point: Float64Array;

  constructor(
    private readonly grid: Grid,
    private readonly cellsPerChunk: number,
  ) {
    const { size } = grid;
    const longAxes = [...size.keys()].filter((axis) => size[axis] > 1);
    this.axes = longAxes.length > 0 ? longAxes : [0];
    this.curve = hilbertCurve(this.axes.length);
    this.strides = stridesOf(size);
    this.cornerOffsets = Array.from({ length: 1 << this.axes.length }, (_, corner) =>
      this.axes.reduce((offset, axis, bit) => offset + ((corner >> bit) & 1) * this.strides[axis], 0),
    );
    this.point = Float64Array.from(grid.origin);

    const topLevel = Math.max(1, Math.ceil(Math.log2(Math.max(...size))));
    const cellsIn = (level: number): number => cellCount(size.map((side) => Math.min(side, 2 ** level)));
    let level = 1;
    while (level < topLevel && cellsIn(level + 1) <= cellsPerChunk) level++;
    this.cubeLevel = level;
    this.starts = Array.from({ length: topLevel + 1 }, () => new Int32Array(this.axes.length));
    this.descend(topLevel, 0, 0, level, (cell, orientation) => this.cubes.push({ cell, orientation }));
  }

  get chunks(): number {
    return this.cubes.length;
  }

  walk(chunk: number, within: Uint8Array | undefined, visit: Visitor): void {
    const { grid, axes, point, cornerOffsets, strides, cubeLevel } = this;
    const { corners } = this.curve;
    const cube = this.cubes[chunk];
    axes.forEach(
      (axis, bit) => (this.starts[cubeLevel][bit] = Math.floor(cube.cell / strides[axis]) % grid.size[axis]),
    );
    if (within && this.isEmpty(within, cube.cell, axes.length - 1)) return;

    const start = this.starts[1];
    this.descend(cubeLevel, cube.cell, cube.orientation, 1, (first: number, orientation: number): void => {
      const outside = this.axesLeftBy(1);
      for (let at = orientation << axes.length, end = at + cornerOffsets.length; at < end; at++) {
        const corner = corners[at];
        const cell = first + cornerOffsets[corner];
        if (corner & outside || (within && !within[cell])) continue;
        for (let bit = 0; bit < axes.length; bit++) {
          point[axes[bit]] = positionOf(grid, axes[bit], start[bit] + ((corner >> bit) & 1));
        }
        visit(cell, point);
      }
    });
  }

  tracer(kernels: PathKernels, { buffer, byteOffset: path }: Uint8Array): (chunk: number) => Address {
    const { axes, cubes, cubeLevel, curve } = this;
    const other = path + pathBytes(this.cellsPerChunk);
    const steps = new Int32Array(buffer, 2 * other - path, STEPS_BYTES / 4).fill(0);
    curve.corners.forEach((corner, step) => {
      for (let bit = 0; bit < axes.length; bit++) steps[4 * step + axes[bit]] = (corner >> bit) & 1;
      steps[4 * step + 3] = curve.orientations[step];
    });
    return (chunk) => {
      const { cell, orientation } = cubes[chunk];
      return kernels.traceHilbert(
        cell,
        orientation,
        cubeLevel,
        steps.byteOffset,
        1 << axes.length,
        path,
        other,
      );
    };
  }

  /** A bit for each axis along which the upper half of the current cube lies outside the grid. */
  private axesLeftBy(level: number): number {
    let outside = 0;
    for (let bit = 0; bit < this.axes.length; bit++) {
      if (this.starts[level][bit] + (1 << (level - 1)) >= this.grid.size[this.axes[bit]]) outside |= 1 << bit;
    }
    return outside;
  }

  private descend(
    level: number,
    cell: number,
    orientation: number,
    lastLevel: number,
    arrive: (cell: number, orientation: number) => unknown,
  ): void {
    if (level === lastLevel) {
      arrive(cell, orientation);
      return;
    }
    const { axes, starts, cornerOffsets } = this;
    const { corners, orientations } = this.curve;
    const half = 1 << (level - 1);
    const outside = this.axesLeftBy(level);
    for (let at = orientation << axes.length, end = at + cornerOffsets.length; at < end; at++) {
      const corner = corners[at];
      if (corner & outside) continue;
      for (let bit = 0; bit < axes.length; bit++)
        starts[level - 1][bit] = starts[level][bit] + ((corner >> bit) & 1) * half;
      this.descend(level - 1, cell + cornerOffsets[corner] * half, orientations[at], lastLevel, arrive);
    }
  }

  /** Whether the current chunk holds none of the subset: a straight scan, much cheaper than the curve. */
  private isEmpty(within: Uint8Array, cell: number, bit: number): boolean {
    const axis = this.axes[bit];
    const stride = this.strides[axis];
    const side = Math.min(1 << this.cubeLevel, this.grid.size[axis] - this.starts[this.cubeLevel][bit]);
    for (let at = cell, end = cell + side * stride; at < end; at += stride) {
      if (bit === 0 ? within[at] : !this.isEmpty(within, at, bit - 1)) return false;
    }
    return true;
  }
}

export function createTraversal(name: TraversalName, grid: Grid, cellsPerChunk: number): Traversal {
  return name === 'hilbert'
    ? new HilbertTraversal(grid, cellsPerChunk)
    : new RasterTraversal(grid, cellsPerChunk);
}
