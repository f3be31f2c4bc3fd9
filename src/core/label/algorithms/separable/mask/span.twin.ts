/** The steps of span.kernel.ts that span.simd.ts does several cells at a time. */
import type { Doubles, float, int, Ints } from '../../../../runtime/portable.js';
import { L2 } from '../../../gauge.kernel.js';
import { NORM, WEIGHT } from './plan.kernel.js';

/** Windows need SIMD to pay. Returns whether the span is labelled. */
export const searchWindows: (
  costs: Doubles,
  side: int,
  weight: int,
  labels: Ints,
  at: int,
  scratch: Doubles,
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

export function fillKeys(labels: Ints, at: int, side: int, keys: Ints, to: int): void {
  for (let cell = 0; cell < side; cell++) keys[to + cell] = labels[at + cell] * side + cell;
}

/**
 * Appends the places from `from` to `to` whose candidates may win one of the cells `first` to `end`, and returns the
 * new count. It leaves out those that cost more than `limit`; sites between two sites, which only win their own cell;
 * and under L2 those that one neighbour or the other beats at every cell.
 */
export function listCandidates(
  plan: Doubles,
  costs: Doubles,
  from: int,
  to: int,
  first: int,
  end: int,
  limit: float,
  places: Ints,
  count: int,
): int {
  const scale = 0.5 / plan[WEIGHT];
  for (let place = from; place < to; place++) {
    const [before, cost, after] = [costs[place - 1], costs[place], costs[place + 1]];
    if (cost > limit || before + cost + after === 0) continue;
    // The millionth keeps a tie from being rounded into a loss.
    const low = Math.max(Math.ceil((cost - before) * scale - 0.500001), first - place);
    const high = Math.min((after - cost) * scale + 0.500001, end - 1 - place);
    if (plan[NORM] !== L2 || low <= high) places[count++] = place;
  }
  return count;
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

/** Gives each site its own label back. `firstKey` is the key that a site in the span's first cell would have. */
export function keepSites(keys: Ints, lead: int, side: int, firstKey: int, labels: Ints, at: int): void {
  for (let cell = 0; cell < side; cell++) {
    if (keys[lead + cell] === firstKey + cell) labels[at + cell] = firstKey + cell;
  }
}
