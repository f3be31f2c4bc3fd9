/** What is done with a pixel's shares: a weaker dither's, and the pattern dithers' choice among them. */
import {
  greater,
  pick,
  toFloat,
  type Bytes,
  type float,
  type int,
  type Ints,
  type Shorts,
  type Singles,
} from '../../runtime/portable.js';
import { loadQuad, minus, plus, splat, storeQuad, times } from '../../runtime/quad.twin.js';
import { LINKS_LENGTH } from './shares.kernel.js';

/** A smaller share is rounding. */
export const LEAST_SHARE: float = 1e-4;

/** Squared, and roughly as the eye has it. */
function levelsApart(a: int, b: int): float {
  const red = (a & 255) - (b & 255);
  const green = ((a >> 8) & 255) - ((b >> 8) & 255);
  const blue = ((a >> 16) & 255) - ((b >> 16) & 255);
  return toFloat(3 * red * red + 6 * green * green + blue * blue);
}

/**
 * Below full strength, which is 128, shares pass to the entry that looks most like the pixel: all of them where it is
 * much nearer than the next, so that flat areas grow from the entries' own colours as the strength falls.
 */
export function weakenShares(
  pixels: Ints,
  width: int,
  strengths: Bytes,
  colours: Ints,
  links: Ints,
  places: Singles,
  found: Ints,
  shares: Singles,
  aims: Singles,
): void {
  for (let x = 0; x < width; x++) {
    if (strengths[x] === 128) continue;
    const corners = LINKS_LENGTH * found[x];
    let nearest = 0;
    let least = 1e9;
    let next = 1e9;
    for (let corner = 0; corner < 4; corner++) {
      if (shares[4 * x + corner] < LEAST_SHARE) continue;
      const apart = levelsApart(pixels[x], colours[links[corners + corner]]) + 1.0;
      if (apart < least) {
        next = least;
        least = apart;
        nearest = corner;
      } else if (apart < next) next = apart;
    }
    const kept = greater(
      0.0,
      1.0 - (toFloat(128 - strengths[x]) / 128.0) * Math.sqrt(Math.sqrt(next / least)),
    );
    const entry = links[corners + nearest];
    const own = loadQuad(places, 4 * entry);
    if (kept === 0.0) found[x] = entry;
    storeQuad(aims, 4 * x, plus(own, times(minus(loadQuad(aims, 4 * x), own), splat(kept))));
    storeQuad(shares, 4 * x, times(loadQuad(shares, 4 * x), splat(kept)));
    shares[4 * x + (kept === 0.0 ? 0 : nearest)] += 1.0 - kept;
  }
}

/** Each pixel takes the corner in whose share its threshold, from 0 to 4095, falls. Corners run from dark to light. */
export function thresholdShares(
  width: int,
  thresholds: Shorts,
  links: Ints,
  found: Ints,
  shares: Singles,
  labels: Bytes,
): void {
  for (let x = 0; x < width; x++) {
    let left = (toFloat(thresholds[x & 63]) + 0.5) / 4096.0;
    let chosen = 0;
    for (let corner = 0; corner < 4; corner++) {
      const share = shares[4 * x + corner];
      chosen = pick(left > 0.0 && share >= LEAST_SHARE, corner, chosen);
      left -= share;
    }
    labels[x] = links[LINKS_LENGTH * found[x] + chosen];
  }
}
