/** The loops of pattern.ts. */
import { max, min, quotient, type Bytes, type int, type Ints, type Shorts } from '../runtime/portable.js';

/**
 * Notes each pixel's latest candidate, adds what it missed by to the pixel's debt, and asks for the pixel's colour
 * plus its debt. `candidates` holds `count` places for each pixel.
 */
export function nextCandidates(
  points: Shorts,
  labels: Bytes,
  width: int,
  sites: Shorts,
  strengths: Bytes,
  round: int,
  count: int,
  debts: Ints,
  candidates: Bytes,
  wanted: Shorts,
): void {
  for (let x = 0; x < width; x++) {
    candidates[x * count + round] = labels[x];
    for (let at = 4 * x, site = 4 * labels[x]; at < 4 * x + 4; at++, site++) {
      debts[at] = (round === 0 ? 0 : debts[at]) + points[at] - sites[site];
      wanted[at] = min(2043, max(0, points[at] + ((debts[at] * strengths[x]) >> 7)));
    }
  }
}

/** Gives each pixel the candidate at its threshold's place in order of `ranks`. Thresholds run from 0 to 4095. */
export function pickCandidates(
  candidates: Bytes,
  width: int,
  count: int,
  ranks: Bytes,
  thresholds: Shorts,
  labels: Bytes,
): void {
  for (let x = 0; x < width; x++) {
    const first = x * count;
    for (let next = first + 1; next < first + count; next++) {
      const entry = candidates[next];
      let at = next;
      for (; at > first && ranks[candidates[at - 1]] > ranks[entry]; at--)
        candidates[at] = candidates[at - 1];
      candidates[at] = entry;
    }
    labels[x] = candidates[first + quotient(thresholds[x & 63] * count, 4096)];
  }
}
