/** Finds the thrift at which a clip just reaches a score, or just fits a size, by whole takes. */
import { lengthOf } from '../../../formats/animation/spool.js';
import type { Take } from './take.js';

export const [LEAST_THRIFT, MOST_THRIFT] = [0.05, 200_000];

export interface Aim {
  /** How far a take is from the goal, on a scale that is about straight in the logarithm of thrift. It is met up to 0. */
  miss(take: Take): number;
  /** The usual slope of that. */
  readonly slope: number;
  /** A take within this of the goal ends the search. */
  readonly tolerance: number;
  readonly firstThrift: number;
  /** Of two takes that both meet the goal, the one with more is better. */
  merit(take: Take): number;
}

const lossOf = (score: number): number => Math.log(100.5 - score);

export const aimAtQuality = (quality: number): Aim => ({
  miss: ({ score = 0 }) => lossOf(score) - lossOf(quality),
  slope: 0.25,
  tolerance: 0.012,
  firstThrift: 300 * ((100.5 - quality) / 20) ** 2.5,
  merit: (take) => -lengthOf(take),
});

/** `usual` is the size of a take that was made with no regard to it. */
export const aimAtSize = (limit: number, usual: number): Aim => ({
  miss: (take) => Math.log(lengthOf(take) / limit),
  slope: -0.28,
  tolerance: 0.025,
  firstThrift: 30 * (usual / limit) ** 3,
  merit: ({ score = 0 }) => score,
});

/** Gives the better of two takes, and closes the other. */
export function betterOf(aim: Aim, a: Take | undefined, b: Take): Take {
  if (!a) return b;
  const [missA, missB] = [a, b].map((take) => Math.max(0, aim.miss(take)));
  const [better, worse] = (missA - missB || aim.merit(b) - aim.merit(a)) <= 0 ? [a, b] : [b, a];
  worse.body.close();
  return better;
}

interface Reading {
  /** The logarithm of the thrift. */
  readonly at: number;
  readonly miss: number;
}

/** Takes beyond those planned are made only while none has met the goal. */
const SPARE_TAKES = 3;
const LONGEST_STEP = 4;

/** The best take, which misses the goal only if that is out of reach. */
export async function searchTakes(
  aim: Aim,
  planned: number,
  make: (thrift: number, number: number) => Promise<Take>,
): Promise<Take> {
  const [low, high] = [LEAST_THRIFT, MOST_THRIFT].map(Math.log);
  const clamp = (value: number, least: number, most: number): number =>
    Math.max(least, Math.min(most, value));
  const safest = aim.slope > 0 ? low : high;
  let [met, unmet, last]: (Reading | undefined)[] = [];
  let best: Take | undefined;
  for (let at = clamp(Math.log(aim.firstThrift), low, high), made = 1; ; made++) {
    const take = await make(Math.exp(at), made - 1);
    const now = { at, miss: aim.miss(take) };
    best = betterOf(aim, best, take);
    if (now.miss <= 0) met = now;
    else unmet = now;
    if (met && (made >= planned || met.miss > -aim.tolerance)) return best;

    const measured = last ? (now.miss - last.miss) / (now.at - last.at) / aim.slope : 1;
    const slope = aim.slope * clamp(measured, 0.15, 4);
    // The nearer the end, the further inside the goal it aims.
    const wanted = -aim.tolerance * (0.4 + (met ? 0 : Math.max(0, made + 2 - planned) ** 2 / 2));
    at = clamp(at + clamp((wanted - now.miss) / slope, -LONGEST_STEP, LONGEST_STEP), low, high);
    if (met && unmet && (at - met.at) * (at - unmet.at) >= 0)
      at = met.at + (unmet.at - met.at) * clamp((wanted - met.miss) / (unmet.miss - met.miss), 0.1, 0.9);
    if (!met && made === planned + SPARE_TAKES - 1) at = safest;
    if (Math.abs(at - now.at) < (met ? 0.005 : 1e-9)) return best;
    last = now;
  }
}
