/** The problems that can be compared on, as the page describes them and as the engine builds them. */
import { clusteredSites, randomMask, randomSites } from '../../core/bench/problems.js';
import type { Request } from '../../core/bench/measure.js';
import type { Extents } from '../../core/label/algorithms/jump-flood/sites.js';
import { extentOf } from '../../core/resample/extent.js';
import { placeSamples } from '../../core/resample/compute.js';

export type ProblemKind = 'hand' | 'random' | 'clustered' | 'on-grid' | 'palette' | 'samples' | 'mask';

/** A site placed by hand, in fractions of the grid's side. A point ends where it starts, and has no radius. */
export interface HandSite {
  start: [number, number];
  end: [number, number];
  radius: number;
  /** A spline's control points between its start and its end. */
  bends?: readonly [number, number][];
}

export interface ProblemSpec {
  kind: ProblemKind;
  dimensions: number;
  side: number;
  count: number;
  metric: string;
  hand: readonly HandSite[];
  /** RGBA bytes, for `palette`. */
  palette: readonly number[];
}

/** What only the engine holds. */
export interface Holdings {
  samples(): Float64Array;
  mask(): { size: number[]; mask: Uint8Array };
}

export const isPoint = ({ start, end, radius, bends = [] }: HandSite): boolean =>
  radius === 0 && bends.length === 0 && start.join() === end.join();

/** Present only if some site is more than a point. */
export function extentsOf({ kind, hand, side }: ProblemSpec): Extents | undefined {
  if (kind !== 'hand' || hand.every(isPoint)) return undefined;
  return {
    radii: hand.map(({ radius }) => radius * side),
    ends: hand.flatMap(({ end }) => end.map((at) => at * side - 0.5)),
    bends: hand.map(({ bends = [] }) => bends.map(([x, y]) => [x * side - 0.5, y * side - 0.5])),
  };
}

export function requestOf(spec: ProblemSpec, holdings: Holdings): Request {
  const { kind, dimensions, side, count, metric } = spec;
  const size = new Array<number>(dimensions).fill(side);
  switch (kind) {
    case 'hand':
      return { metric, size, sites: spec.hand.flatMap(({ start }) => start.map((at) => at * side - 0.5)) };
    case 'on-grid':
      return { metric, size, mask: randomMask(size, count) };
    case 'palette':
      if (spec.palette.length === 0) throw new Error('there is no palette yet; open an image in Reduce');
      return {
        metric,
        size,
        spacing: 256 / side,
        origin: (256 / side - 1) / 2,
        sites: spec.palette.filter((_, at) => at % 4 < 3),
      };
    case 'samples':
      return {
        metric,
        ...placeSamples(
          holdings.samples(),
          { size, bounds: extentOf(holdings.samples(), dimensions) },
          false,
        ),
      };
    case 'mask':
      return { metric, ...holdings.mask() };
    default:
      return { metric, size, sites: (kind === 'random' ? randomSites : clusteredSites)(size, count) };
  }
}
