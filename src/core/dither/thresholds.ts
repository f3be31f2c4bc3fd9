/** Tiles of 64×64 thresholds from 0 to 4095, each value's pixels spread as evenly as their kind allows. */
import { seededRandom } from '../random.js';

export const TILE = 64;
const CELLS = TILE * TILE;

/** Bayer's matrix (1973), of 16×16: a regular cross-hatch that compresses well. */
function bayer(): Int16Array {
  return new Int16Array(CELLS).map((_, cell) => {
    const y = cell >> 6;
    let rank = 0;
    for (let bit = 0; bit < 4; bit++)
      rank = (rank << 2) | ((((cell ^ y) >> bit) & 1) << 1) | ((y >> bit) & 1);
    return 16 * rank + 8;
  });
}

/** Ulichney's void-and-cluster method (1993): no pattern for the eye to find. */
function blueNoise(): Int16Array {
  const REACH = 7;
  const bell = Array.from({ length: 2 * REACH + 1 }, (_, at) =>
    Math.round(4096 * Math.exp(-((at - REACH) ** 2) / (2 * 1.7 ** 2))),
  );
  /** A cell that is set counts as this much more crowded, so that one scan finds voids and another clusters. */
  const SET = 1 << 30;
  const crowding = new Int32Array(CELLS);
  /** Each row's least crowding. */
  const emptiest = new Int32Array(TILE);

  function change(cell: number, sign: 1 | -1): number {
    crowding[cell] += sign * SET;
    for (let down = 0; down < bell.length; down++) {
      const y = ((cell >> 6) + down - REACH) & 63;
      for (let across = 0; across < bell.length; across++)
        crowding[TILE * y + ((cell + across - REACH) & 63)] += sign * bell[down] * bell[across];
      emptiest[y] = crowding[TILE * y];
      for (let x = 1; x < TILE; x++) emptiest[y] = Math.min(emptiest[y], crowding[TILE * y + x]);
    }
    return cell;
  }
  function largestVoid(): number {
    const least = Math.min(...emptiest);
    return crowding.indexOf(least, TILE * emptiest.indexOf(least));
  }
  function tightestCluster(): number {
    let tightest = 0;
    for (let cell = 1; cell < CELLS; cell++) if (crowding[cell] > crowding[tightest]) tightest = cell;
    return tightest;
  }

  const random = seededRandom(1);
  const seeds = new Set(Array.from({ length: CELLS / 10 }, () => Math.floor(random() * CELLS)));
  for (const cell of seeds) change(cell, 1);
  for (let moves = 0; moves < CELLS && change(tightestCluster(), -1) !== change(largestVoid(), 1);) moves++;

  const ranks = new Int16Array(CELLS);
  const order = Array.from(seeds, () => change(tightestCluster(), -1)).reverse();
  for (let rank = 0; rank < CELLS; rank++) ranks[change(order[rank] ?? largestVoid(), 1)] = rank;
  return ranks;
}

const made: Partial<Record<string, Int16Array>> = {};

export function thresholdTile(name: 'ordered' | 'blue-noise'): Int16Array {
  return (made[name] ??= name === 'ordered' ? bayer() : blueNoise());
}
