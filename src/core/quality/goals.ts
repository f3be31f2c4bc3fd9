/** The two things that a search can be after: the fewest bytes at a score, or the best score in so many bytes. */
import { MOST_THRIFT, type Response } from './dial.js';

export interface Measures {
  readonly score: number;
  readonly size: number;
}

export interface Goal {
  /** The measure that is bounded. The other is taken only of drafts that may be chosen. */
  readonly bounds: keyof Measures;
  /** The logarithm of how far that measure is from its bound. At 0 or less the goal is met. */
  miss(value: number): number;
  /** For a picture whose nearest entries have this mean squared error. */
  response(misfit: number): Response;
  firstThrift(misfit: number, pixels: number): number;
  /** For a picture whose shorter side is so long. */
  mostThrift(side: number): number;
}

/** A little over a perfect score, so that every score has a logarithm. */
const TOP = 100.5;
/** With the floor, for a usual photo. */
const THRIFT_AT_80 = 250;

export const scoreResponse = (misfit: number): Response => ({ floor: 35 + 1.2 * misfit, power: 0.58 });

/**
 * The score is blind to much in a picture too small for its coarse scales, and a search would find just that. So
 * thrift stays within a multiple of what a photo takes at the quality: 1 up to this side, and more with its square.
 */
const ICON_SIDE = 64;
const MOST_LEEWAY = 12;

export function atQuality(quality: number): Goal {
  const usual = THRIFT_AT_80 * ((TOP - quality) / (TOP - 80)) ** (1 / scoreResponse(0).power);
  return {
    bounds: 'score',
    miss: (score) => Math.log((TOP - score) / (TOP - quality)),
    response: scoreResponse,
    firstThrift: (misfit) => Math.max(5, usual - scoreResponse(misfit).floor - 8),
    mostThrift: (side) => Math.max(5, usual * Math.min(MOST_LEEWAY, Math.max(1, side / ICON_SIDE) ** 2)),
  };
}

export function withinBytes(maxBytes: number): Goal {
  return {
    bounds: 'size',
    miss: (size) => Math.log(size / maxBytes),
    response: (misfit) => ({ floor: 3 + 0.7 * misfit, power: -0.4 }),
    firstThrift: (misfit, pixels) => Math.min(5000, 20 + (misfit * (pixels / maxBytes) ** 2) / 6),
    mostThrift: () => MOST_THRIFT,
  };
}

/** Of two that meet the goal, the smaller or the better; of two that miss it, the nearer. */
export function isBetter(goal: Goal, one: Measures, other: Measures | undefined): boolean {
  if (!other) return true;
  const [own, rival] = [one, other].map((measures) => Math.max(0, goal.miss(measures[goal.bounds])));
  if (own !== rival) return own < rival;
  return goal.bounds === 'score' ? one.size < other.size : one.score > other.score;
}
