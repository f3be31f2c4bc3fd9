/** How numbers are laid along a colour map. */
import { refuse } from '../check.js';
import type { Declarations, Given } from '../declarations.js';
import { divergingColour, type ColourMap } from './maps.js';
import { finiteRange, paintRamp, type Depth, type Samples } from './paint.js';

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

/** With `mayFall` the ends may be swapped, which turns the map round. */
export function parseRange(range: NonNullable<ScaleOptions['range']>, mayFall: boolean = false): End[] {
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
    (low.isPercentile === high.isPercentile && (mayFall ? low.value === high.value : low.value >= high.value))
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

function endsIn(values: Values, ends: readonly End[]): number[] {
  const sorted = ends.some(({ isPercentile }) => isPercentile)
    ? values.filter(Number.isFinite).sort()
    : values;
  return ends.map(({ value, isPercentile }) => (isPercentile ? percentileOf(sorted, value) : value));
}

/** For distances: without a range the map takes in 0, and it diverges if they are signed. */
export function settleScale(values: Values, { scale, range }: ScaleOptions, isSigned: boolean): ColourScale {
  const [low, high] = range
    ? endsIn(values, parseRange(range))
    : finiteRange(values).map((end, at) => (at === 0 ? Math.min(0, end) : Math.max(0, end)));
  const isDiverging = isSigned && low <= 0 && high >= 0;
  if (scale !== 'log') return { range: [low, Math.max(low, high)], isDiverging };
  return { range: [low, Math.max(low, high)], isDiverging, least: low > 0 ? low : leastSize(values) };
}

/** For values of any sign and offset. A logarithmic scale that takes in zero tells nine decades from it at most. */
export function settleValueScale(
  values: Values,
  { scale, range }: ScaleOptions,
  mayDiverge: boolean,
): ColourScale {
  const [low, high] = range ? endsIn(values, parseRange(range, true)) : finiteRange(values);
  const settled = { range: [low, high] as const, isDiverging: mayDiverge && low < 0 && high > 0 };
  if (scale !== 'log') return settled;
  const [near, far] = [low, high].map(Math.abs).sort((a, b) => a - b);
  const isOneSided = near > 0 && Math.sign(low) === Math.sign(high);
  return { ...settled, least: isOneSided ? near : Math.max(leastSize(values), far / 1e9) };
}

/** The least size comes one doubling after zero, so that zero has a place of its own. */
const stretch = (value: number, least: number | undefined): number =>
  least === undefined || value === 0
    ? value
    : Math.sign(value) * Math.max(0, 1 + Math.log2(Math.abs(value) / least));

/** The value in the middle of the map. */
export function middleOf({ range, isDiverging, least }: ColourScale): number {
  const place = isDiverging ? 0 : (stretch(range[0], least) + stretch(range[1], least)) / 2;
  return least === undefined ? place : Math.sign(place) * least * 2 ** (Math.abs(place) - 1);
}

export function paintOnScale<Bits extends Depth>(
  values: Values,
  { range, isDiverging, least }: ColourScale,
  depth: Bits,
  map?: ColourMap,
): Samples<Bits> {
  const [low, high] = range.map((end) => stretch(end, least));
  const places = least === undefined ? values : values.map((value) => stretch(value, least));
  if (!isDiverging) return paintRamp(places, [low, high], depth, map);
  const halves = places.map((place) => place / ((place < 0 ? -low : high) || 1e-20));
  return paintRamp(halves, [-1, 1], depth, divergingColour);
}

/** RGBA pixels at 8 bits. */
export const paintScaled = (values: Values, scale: ColourScale): Uint8ClampedArray =>
  paintOnScale(values, scale, 8);
