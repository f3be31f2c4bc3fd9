/** How numbers are laid along a colour map. */
import { refuse } from '../check.js';
import type { Declarations, Given } from '../declarations.js';
import { divergingColour } from './maps.js';
import { finiteRange, paintRamp } from './paint.js';

export const SCALE_OPTIONS = {
  scale: {
    type: 'choice',
    choices: ['linear', 'log'],
    default: 'linear',
    help: "for PNG: the colour map's scale",
  },
  range: {
    type: 'ends',
    otherwise: 'all of them',
    help: "for PNG: the values at the colour map's ends, as numbers or as percentiles such as 2%,98%",
  },
} as const satisfies Declarations;

export type ScaleOptions = Given<typeof SCALE_OPTIONS>;
type Values = Float32Array | Float64Array;

export interface ColourScale {
  readonly range: readonly [low: number, high: number];
  /** Zero is in the middle of a map of two hues, and each half runs to its own end of the range. */
  readonly isDiverging: boolean;
  /** On a logarithmic scale, the least size that it tells from zero. */
  readonly least?: number;
}

interface End {
  readonly value: number;
  readonly isPercentile: boolean;
}

export function parseRange(range: NonNullable<ScaleOptions['range']>): End[] {
  const ends = Array.from(range, (end): End => {
    const text = String(end).replace(/%$/, '');
    return { value: text.trim() === '' ? NaN : Number(text), isPercentile: text !== String(end) };
  });
  const isSound = ({ value, isPercentile }: End): boolean =>
    isPercentile ? value >= 0 && value <= 100 : Number.isFinite(value);
  const [low, high] = ends;
  if (
    ends.length !== 2 ||
    !ends.every(isSound) ||
    (low.isPercentile === high.isPercentile && low.value >= high.value)
  )
    refuse('range', 'a low and a higher number or percentile, such as 0,50 or 2%,98%', range.join());
  return ends;
}

/** Between the two nearest ranks, as NumPy takes it. */
function percentileOf(sorted: Values, percent: number): number {
  const rank = (percent / 100) * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(rank)] ?? 0, sorted[Math.ceil(rank)] ?? 0];
  return below + (rank % 1) * (above - below);
}

function leastSize(values: Values): number {
  let least = Infinity;
  for (const value of values) if (value !== 0 && Math.abs(value) < least) least = Math.abs(value);
  return least < Infinity ? least : 1;
}

/** For distances: without a range the map takes in 0, and it diverges if they are signed. */
export function settleScale(values: Values, { scale, range }: ScaleOptions, isSigned: boolean): ColourScale {
  const ends = range && parseRange(range);
  const sorted = ends?.some(({ isPercentile }) => isPercentile)
    ? values.filter(Number.isFinite).sort()
    : values;
  const [low, high] = ends
    ? ends.map(({ value, isPercentile }) => (isPercentile ? percentileOf(sorted, value) : value))
    : finiteRange(values).map((end, at) => (at === 0 ? Math.min(0, end) : Math.max(0, end)));
  const isDiverging = isSigned && low <= 0 && high >= 0;
  if (scale !== 'log') return { range: [low, Math.max(low, high)], isDiverging };
  return { range: [low, Math.max(low, high)], isDiverging, least: low > 0 ? low : leastSize(values) };
}

/** RGBA pixels at 8 bits. */
export function paintScaled(values: Values, { range, isDiverging, least }: ColourScale): Uint8ClampedArray {
  // The least size comes one doubling after zero, so that zero has a place of its own.
  const stretch = (value: number): number =>
    least === undefined || value === 0
      ? value
      : Math.sign(value) * Math.max(0, 1 + Math.log2(Math.abs(value) / least));
  const [low, high] = range.map(stretch);
  const places = least === undefined ? values : values.map(stretch);
  if (!isDiverging) return paintRamp(places, [low, high], 8);
  const halves = places.map((place) => place / ((place < 0 ? -low : high) || 1e-20));
  return paintRamp(halves, [-1, 1], 8, divergingColour);
}
