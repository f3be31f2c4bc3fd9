/**
 * Along the samples' hull an interpolant runs straight from one corner to the next, however far apart they are. So
 * every sampler puts its outermost samples on the picture's rim, and no pixel lies in the slivers there.
 */

/** In pixels: how far inside a sample on the rim may be. */
const INSET = 1e-3;

/** On the low or the high end of a side. `chance` is from 0 to 1, and `room` the most that it may be moved in by. */
export function onRim(side: number, isHigh: boolean, chance: number, room: number): number {
  const inset = Math.min(INSET, room / 4) * (0.5 + chance / 2);
  return isHigh ? side - inset : inset;
}

/** Moves there the samples that are nearer to it than a fifth of the gap between samples. */
export function snapToRim(size: readonly number[], coords: Float64Array): void {
  const reach = Math.min(Math.sqrt((2 * size[0] * size[1]) / coords.length), ...size) / 5;
  for (let at = 0; at < coords.length; at++) {
    const side = size[at % 2];
    const gap = Math.min(coords[at], side - coords[at]);
    if (gap < reach) coords[at] = onRim(side, coords[at] > side / 2, gap / reach, reach);
  }
}
