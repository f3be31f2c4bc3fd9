import type { Doubles, float, int, Ints } from '../../runtime/portable.js';

/** Moves the sites below the wall to the front, and returns where the others start. */
export function partition(
  coordinates: Doubles,
  labels: Ints,
  dimensions: int,
  start: int,
  end: int,
  axis: int,
  wall: float,
): int {
  let middle = start;
  for (let site = start; site < end; site++) {
    const isBelow = coordinates[site * dimensions + axis] < wall;
    for (let k = 0; k < dimensions; k++) {
      const coordinate = coordinates[site * dimensions + k];
      coordinates[site * dimensions + k] = coordinates[middle * dimensions + k];
      coordinates[middle * dimensions + k] = coordinate;
    }
    const label = labels[site];
    labels[site] = labels[middle];
    labels[middle] = label;
    if (isBelow) middle++;
  }
  return middle;
}

/** The next number above a finite one. */
export function justAbove(value: float): float {
  const bits = new BigInt64Array(Float64Array.of(value + 0).buffer);
  bits[0] += value < 0 ? -1n : 1n;
  return new Float64Array(bits.buffer)[0];
}
