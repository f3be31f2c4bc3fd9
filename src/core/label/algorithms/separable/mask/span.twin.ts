/** The steps of span.kernel.ts that span.simd.ts does several cells at a time. */
import type { float, int, Ints, Singles } from '../../../../runtime/portable.js';

/** Windows need SIMD to pay. Returns whether the span is labelled. */
export const searchWindows: (
  offers: Ints,
  rough: Singles,
  side: int,
  weight: float,
  meanReach: int,
  keys: Ints,
  found: Ints,
  labels: Ints,
  at: int,
) => boolean = () => false;

/** Copies `rows` rows of `columns` cells, so that each becomes a column. */
export function transpose(
  source: Ints,
  from: int,
  sourceStride: int,
  target: Ints,
  to: int,
  targetStride: int,
  rows: int,
  columns: int,
): void {
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++)
      target[to + column * targetStride + row] = source[from + row * sourceStride + column];
  }
}

export function isVacant(labels: Ints, from: int, to: int): boolean {
  while (from < to && labels[from] < 0) from++;
  return from === to;
}

/** Where the run of equal values that starts at `from` ends. */
export function runEnd(values: Ints, from: int, to: int): int {
  let end = from + 1;
  while (end < to && values[end] === values[from]) end++;
  return end;
}

/** Extends each index by the span's axis. The span's first cell is at the place `lead`, and it repeats on both sides. */
export function extendKeys(keys: Ints, places: Ints, count: int, side: int, lead: int): void {
  for (let at = 0; at < count; at++) keys[at] = keys[at] * side + ((places[at] - lead + side) % side);
}

/** It may spill over the cells after `to`, up to `end`. */
export const fillRun: (labels: Ints, from: int, to: int, end: int, label: int) => void = (
  labels,
  from,
  to,
  _end,
  label,
) => {
  for (let cell = from; cell < to; cell++) labels[cell] = label;
};

/** Each cell's label is its own number plus `offset`. */
export function fillRamp(labels: Ints, from: int, to: int, offset: int): void {
  for (let cell = from; cell < to; cell++) labels[cell] = cell + offset;
}
