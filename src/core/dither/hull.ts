/**
 * A dither can mix only the colours inside its palette's convex hull. Asked for one outside, it piles up error that
 * it can never pay off, and spills it on whatever comes next. So such colours are first moved onto the hull.
 */
import type { LatticeSites } from '../label/lattice.js';

const ROUNDS = 32;

/**
 * A plane that touches the hull and faces a point: its unit normal and its offset. Undefined if none was found with
 * the point outside it. The normal comes from Gilbert's iteration (1966) towards the hull's nearest point.
 */
function wallFacing(sites: Int16Array, point: readonly number[]): number[] | undefined {
  let [x, y, z] = [0, 1, 2].map((axis) => point[axis] - sites[axis]);
  let best: number[] | undefined;
  let bestGap = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const length = Math.sqrt(x * x + y * y + z * z);
    if (length < 1) break;
    let furthest = 0;
    let reach = -Infinity;
    for (let at = 0; at < sites.length; at += 4) {
      const along = x * sites[at] + y * sites[at + 1] + z * sites[at + 2];
      if (along <= reach) continue;
      reach = along;
      furthest = at;
    }
    const gap = (x * point[0] + y * point[1] + z * point[2] - reach) / length;
    if (gap > bestGap) [best, bestGap] = [[x / length, y / length, z / length, reach / length], gap];
    if (length - gap < 0.25) break;
    const step = [x, y, z].map((value, axis) => value - point[axis] + sites[furthest + axis]);
    const share = Math.min(
      1,
      (x * step[0] + y * step[1] + z * step[2]) / (step[0] ** 2 + step[1] ** 2 + step[2] ** 2),
    );
    x -= share * step[0];
    y -= share * step[1];
    z -= share * step[2];
  }
  return best;
}

/** Returns a function that moves the first `count` points, if opaque. A point inside the hull is never moved. */
export function hullProjector({ points: sites }: LatticeSites): (points: Int16Array, count: number) => void {
  // Colours within a box share one wall. Walls are quick to find for a small palette, whose errors are also the largest.
  const boxBits = sites.length <= 4 * 8 ? 3 : sites.length <= 4 * 32 ? 4 : 5;
  const walls = new Map<number, number[] | undefined>();
  let lastBox = -1;
  let wall: number[] | undefined;
  return (points: Int16Array, count: number): void => {
    for (let at = 0; at < 4 * count; at += 4) {
      if (points[at + 3] !== 0) continue;
      const box =
        (points[at] >> boxBits) | ((points[at + 1] >> boxBits) << 8) | ((points[at + 2] >> boxBits) << 16);
      if (box !== lastBox) {
        if (!walls.has(box))
          walls.set(
            box,
            wallFacing(
              sites,
              [0, 8, 16].map((shift) => (((box >> shift) & 255) + 0.5) * 2 ** boxBits),
            ),
          );
        wall = walls.get((lastBox = box));
      }
      if (!wall) continue;
      const beyond = wall[0] * points[at] + wall[1] * points[at + 1] + wall[2] * points[at + 2] - wall[3];
      for (let axis = 0; axis < 3 && beyond > 0; axis++)
        points[at + axis] = Math.max(0, Math.round(points[at + axis] - beyond * wall[axis]));
    }
  };
}
