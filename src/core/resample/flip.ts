/** A grid whose y axis points up. */
import { cellCount } from '../label/grid.js';

/** Where a row of any slice then lies. */
export const turnedRow = (row: number, height: number): number => row + height - 1 - 2 * (row % height);

/** Turns each 2D slice upside down, in place. */
export function flipRows(cells: Float64Array | Int32Array, size: readonly number[]): void {
  const height = size[1] ?? 1;
  const rowLength = (cells.length / cellCount(size)) * size[0];
  for (let slice = 0; slice < cells.length; slice += rowLength * height) {
    for (
      let upper = slice, lower = slice + (height - 1) * rowLength;
      upper < lower;
      upper += rowLength, lower -= rowLength
    ) {
      const kept = cells.slice(upper, upper + rowLength);
      cells.copyWithin(upper, lower, lower + rowLength);
      cells.set(kept, lower);
    }
  }
}
