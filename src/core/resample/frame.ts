/** The grid that samples are put on: by its sides, by the size of a cell, or as suits the samples. */
import { refuse } from '../check.js';
import { cellCount } from '../label/grid.js';
import { formatNumber } from '../units.js';
import { extentOf } from './extent.js';
import type { Samples } from './samples.js';
import { isStatistic } from './statistics.js';

export interface Frame {
  readonly size: readonly number[];
  /** The grid's outer edges: x0, x1, y0, y1, … */
  readonly bounds: readonly number[];
}

interface Wishes extends Partial<Frame> {
  readonly dimensions: number;
  readonly cell?: readonly number[];
  readonly method: string;
  readonly rescale?: boolean;
}

/** A side that is over a whole number of cells by less than this share of one is taken as whole. */
const SLACK = 1e-6;
/** What a grid that nobody asked for may have. */
const MOST_CELLS = 2 ** 24;
const LONGEST_SIDE = 8192;

/** Without the last digits of a product such as 3 × 0.1. */
const tidy = (number: number): number => Number(number.toPrecision(15));
const lengthsOf = (bounds: readonly number[]): number[] =>
  bounds.flatMap((edge, at) => (at % 2 === 1 ? [edge - bounds[at - 1]] : []));

export const cellOf = ({ size, bounds }: Frame): number[] =>
  lengthsOf(bounds).map((length, axis) => length / size[axis]);

export function checkCell(cell: number | readonly number[], dimensions: number): number[] {
  const steps = typeof cell === 'number' ? [cell] : Array.from(cell);
  if (![1, dimensions].includes(steps.length) || !steps.every((step) => step > 0 && Number.isFinite(step)))
    refuse('cell', `a number above 0, or one for each of the ${dimensions} axes`, cell);
  return Array.from({ length: dimensions }, (_, axis) => steps[axis % steps.length]);
}

/** Whole cells from the low edges of the bounds on. */
function cover(bounds: readonly number[], cell: readonly number[]): Frame {
  const cells = lengthsOf(bounds).map((length, axis) => length / cell[axis]);
  const size = cells.map((count) => Math.max(1, Math.ceil(count - SLACK)));
  const highOf = (axis: number): number =>
    Math.abs(size[axis] - cells[axis]) <= SLACK
      ? bounds[2 * axis + 1]
      : tidy(bounds[2 * axis] + size[axis] * cell[axis]);
  return { size, bounds: size.flatMap((_, axis) => [bounds[2 * axis], highOf(axis)]) };
}

/** Cells with their walls at multiples of their size, so that grids of neighbouring surveys line up. */
function align(extent: readonly number[], cell: readonly number[]): Frame {
  const edges = cell.flatMap((step, axis) => {
    const [low, high] = extent.slice(2 * axis);
    if (low === high) return [low - step / 2, high + step / 2];
    const [first, end] = [Math.floor(tidy(low / step)), Math.ceil(tidy(high / step))];
    return [Math.min(low, tidy(first * step)), Math.max(high, tidy(end * step))];
  });
  return cover(edges, cell);
}

/** If the samples are most of a lattice, as a grid written out as a table is, its step along each axis. */
function latticeOf({ coords, count }: Samples, extent: readonly number[]): number[] | undefined {
  const dimensions = extent.length / 2;
  const lengths = lengthsOf(extent);
  const steps = [];
  let nodes = 1;
  for (let axis = 0; axis < dimensions; axis++) {
    const ticks = new Set<number>();
    for (let at = axis; at < coords.length && ticks.size <= LONGEST_SIDE; at += dimensions)
      ticks.add(coords[at]);
    const step = lengths[axis] / (ticks.size - 1);
    const isEven = Float64Array.from(ticks)
      .sort()
      .every((tick, at) => Math.abs(tick - extent[2 * axis] - at * step) < step / 50);
    if (ticks.size < 3 || ticks.size > LONGEST_SIDE || !isEven) return undefined;
    nodes *= ticks.size;
    steps.push(step);
  }
  return nodes <= 2 * count ? steps : undefined;
}

/** The nearest of 1, 2 and 5 times a power of ten. */
function roundStep(step: number): number {
  const exponent = Math.floor(Math.log10(step));
  const lead = step / 10 ** exponent;
  return Number(`${lead < 1.42 ? 1 : lead < 3.17 ? 2 : lead < 7.08 ? 5 : 10}e${exponent}`);
}

/** About two cells between neighbouring samples; or where a cell takes the samples in it, about four of them. */
function suitedStep(count: number, lengths: readonly number[], isBinned: boolean): number {
  const longest = Math.max(...lengths);
  if (longest === 0) return 1;
  const spread = lengths.filter((length) => length > longest / Math.max(2, count));
  const stepFor = (cells: number): number => (cellCount(spread) / cells) ** (1 / spread.length);
  const fewestAlong = isBinned ? 1 : lengths.length > 2 ? 16 : 64;
  const wanted = Math.min(longest / fewestAlong, stepFor(Math.max(1, isBinned ? count / 4 : 4 * count)));
  return roundStep(Math.max(wanted, 1.6 * stepFor(MOST_CELLS), (1.6 * longest) / LONGEST_SIDE));
}

function suitedFrame(samples: Samples, extent: readonly number[], settings: Wishes): Frame {
  const { bounds, method, rescale } = settings;
  const isBinned = method === 'density' || isStatistic(method);
  const lattice = latticeOf(samples, extent);
  if (lattice?.every((step) => Math.abs(step / lattice[0] - 1) < 1e-3)) {
    const cell = lattice.map(() => lattice[0]);
    const sides = lengthsOf(extent).map((length, axis) => Math.round(length / lattice[axis]) + 1);
    const own = sides.flatMap((side, axis) =>
      [-0.5, side - 0.5].map((at) => tidy(extent[2 * axis] + at * cell[0])),
    );
    return cover(bounds ?? own, cell);
  }
  const lengths = lengthsOf(bounds ?? extent);
  const units = lengthsOf(extent).map((length) => (rescale && length) || 1);
  const step = suitedStep(
    samples.count,
    lengths.map((length, axis) => length / units[axis]),
    isBinned,
  );
  const cell = units.map((unit) => roundStep(step * unit));
  return bounds ? cover(bounds, cell) : align(extent, cell);
}

export function frameFor(samples: Samples, settings: Wishes): Frame {
  const { size, cell, bounds, dimensions } = settings;
  if (size) return { size, bounds: bounds ?? extentOf(samples.coords, dimensions) };
  if (cell && bounds) return cover(bounds, cell);
  const extent = extentOf(samples.coords, dimensions, 0);
  return cell ? align(extent, cell) : suitedFrame(samples, extent, settings);
}

export function frameWarnings({ bounds }: Frame, asked: readonly number[] | undefined): string[] {
  return !asked || asked.every((edge, at) => edge === bounds[at])
    ? []
    : [
        `the bounds were widened to ${bounds.map((edge) => formatNumber(edge, 15)).join()}, to hold whole cells`,
      ];
}
