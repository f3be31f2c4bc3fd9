import { gcd } from '../gcd.js';

/** A regular grid. Axes are x, y, z, …, and x varies fastest in a flat index. */
export interface Grid {
  readonly size: readonly number[];
  readonly origin: readonly number[];
  readonly spacing: readonly number[];
}

export const AXIS_NAMES: readonly string[] = ['x', 'y', 'z', 'w'];

export function cellCount(size: readonly number[]): number {
  return size.reduce((cells, side) => cells * side, 1);
}

export function stridesOf(size: readonly number[]): number[] {
  return size.map((_, axis) => cellCount(size.slice(0, axis)));
}

/** The axes longer than one cell, or else just one. The others add nothing to an index or a cost. */
export function longAxes({ size }: Grid): number[] {
  const long = [...size.keys()].filter((axis) => size[axis] > 1);
  return long.length > 0 ? long : [0];
}

/** About how many cells lie between neighbouring sites, if they are evenly spread. */
export function meanGap(grid: Grid, sites: number): number {
  return (cellCount(grid.size) / sites) ** (1 / longAxes(grid).length);
}

/** Every algorithm places grid points by this very expression, so that all of them round alike. */
export function positionOf(grid: Grid, axis: number, index: number): number {
  return grid.origin[axis] + index * grid.spacing[axis];
}

/** Writes the coordinates of a cell to `points`, starting at `at`. */
export function locateCell(grid: Grid, cell: number, points: Float64Array, at: number = 0): void {
  const { size } = grid;
  for (let axis = 0, rest = cell; axis < size.length; axis++) {
    const quotient = Math.floor(rest / size[axis]);
    points[at + axis] = positionOf(grid, axis, rest - quotient * size[axis]);
    rest = quotient;
  }
}

/** The flat index of the cell that lies exactly at `points[at]`, or −1. */
export function cellAt(grid: Grid, points: Float64Array, at: number): number {
  let cell = 0;
  for (let axis = grid.size.length - 1; axis >= 0; axis--) {
    const index = Math.round((points[at + axis] - grid.origin[axis]) / grid.spacing[axis]);
    if (index < 0 || index >= grid.size[axis] || positionOf(grid, axis, index) !== points[at + axis])
      return -1;
    cell = cell * grid.size[axis] + index;
  }
  return cell;
}

/** The box around all grid points: its low corner, then its high corner. */
export function boundsOf(grid: Grid): Float64Array {
  return Float64Array.from([
    ...grid.origin,
    ...grid.size.map((side, axis) => positionOf(grid, axis, side - 1)),
  ]);
}

/**
 * The spacings as whole numbers of one power of two, if float64 then holds every position and every squared
 * distance on the grid without rounding. So it is for 1, 0.5 or 1.25, and not for 0.1.
 */
export function wholeSpacing({ size, origin, spacing }: Grid): number[] | undefined {
  for (let scale = 1; scale <= 2 ** 40; scale *= 2) {
    if (![...origin, ...spacing].every((value) => Number.isInteger(value * scale))) continue;
    const whole = spacing.map((step) => step * scale);
    const diagonalSquared = whole.reduce((total, step, axis) => total + (step * size[axis]) ** 2, 0);
    return diagonalSquared < 2 ** 50 && origin.every((start) => Math.abs(start * scale) < 2 ** 50)
      ? whole
      : undefined;
  }
  return undefined;
}

/** The most parts that the smallest spacing is cut into, in search of a common measure. */
const MAX_PARTS = 4096;

/**
 * Whole numbers in the ratio of the spacings, give or take their rounding, with which every squared distance on the
 * grid is exact. For 0.7, 0.7 and 2.5 they are 7, 7 and 25.
 */
export function wholeSteps(grid: Grid): number[] | undefined {
  const { size, spacing } = grid;
  const exact = wholeSpacing({ size, spacing, origin: [] });
  if (exact) return exact.map((step) => step / exact.reduce(gcd));
  const least = Math.min(...spacing);
  const ratio = Math.max(...spacing) / least;
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) <= value * 2 ** -51;
  for (let parts = 1; parts <= MAX_PARTS; parts++) {
    if (isWhole(ratio * parts) && spacing.every((step) => isWhole((step / least) * parts)))
      return wholeSpacing({
        size,
        spacing: spacing.map((step) => Math.round((step / least) * parts)),
        origin: [],
      });
  }
  return undefined;
}
