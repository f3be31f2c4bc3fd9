/** A grid with holes as samples: its known cells. */
import { stridesOf } from '../label/grid.js';
import { nodataTest } from './nodata.js';
import { copyNumbers, type Samples } from './samples.js';

export interface Holed {
  /** A copy of the grid's values, with NaN for all that are missing. */
  readonly values: Float64Array;
  readonly channels: number;
  /** 1 for each cell that lacks a value. */
  readonly holes: Uint8Array;
}

export function findHoles(given: ArrayLike<number>, channels: number, marks: readonly number[]): Holed {
  const values = copyNumbers(given);
  const holes = new Uint8Array(values.length / channels);
  const isNodata = nodataTest(marks.length > 0 ? values.slice() : values, channels, marks);
  for (let at = 0; at < values.length; at++) {
    if (Number.isFinite(values[at]) && !isNodata(at)) continue;
    values[at] = NaN;
    holes[Math.floor(at / channels)] = 1;
  }
  return { values, channels, holes };
}

/**
 * Marks the cells on the grid's border or beside a hole. The cells in a ball are joined by steps along the axes, so a
 * ball that holds a hole and any known cell holds one of these: no other is a hole's nearest or natural neighbour.
 */
export function shoreOf(holes: Uint8Array, size: readonly number[]): Uint8Array {
  let shore = holes;
  stridesOf(size).forEach((stride, axis) => {
    const inner = shore;
    shore = new Uint8Array(holes.length).fill(1);
    for (let start = 0, length = stride * size[axis]; start < holes.length; start += length)
      for (let cell = start + stride; cell < start + length - stride; cell++)
        shore[cell] = inner[cell - stride] | inner[cell] | inner[cell + stride];
  });
  return shore;
}

/** Cell i along an axis lies at i times its step. `among` limits them to the cells that it marks. */
export function knownCells(
  { values, channels, holes }: Holed,
  size: readonly number[],
  steps: readonly number[],
  among?: Uint8Array,
): Samples {
  const isTaken = (cell: number): boolean => holes[cell] === 0 && among?.[cell] !== 0;
  let count = 0;
  for (let cell = 0; cell < holes.length; cell++) count += Number(isTaken(cell));
  const coords = new Float64Array(count * size.length);
  const known = new Float64Array(count * channels);
  for (let cell = 0, sample = 0; sample < count; cell++) {
    if (!isTaken(cell)) continue;
    for (let axis = 0, rest = cell; axis < size.length; rest = Math.floor(rest / size[axis++]))
      coords[sample * size.length + axis] = (rest % size[axis]) * steps[axis];
    for (let k = 0; k < channels; k++) known[sample * channels + k] = values[cell * channels + k];
    sample++;
  }
  return { count, channels, coords, values: known };
}
