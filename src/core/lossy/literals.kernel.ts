/**
 * The best entry to write outright, for its error and its price together. Only the neighbours of the pixel's nearest
 * entry are tried, which is quick, and keeps a diffused error from calling up a speck of some distant colour.
 */
import { min, toFloat, type int, type Ints, type Singles } from '../runtime/portable.js';
import {
  least,
  loadQuad,
  loadSplat,
  minus,
  plus,
  splat,
  tagged,
  tagOfLeast,
  times,
  total,
} from '../runtime/quad.twin.js';

export const NEIGHBOURS = 16;
/** An entry's table has its neighbours' coordinates, axis by axis, and then their prices. */
export const TABLE_LENGTH = 5 * NEIGHBOURS;

/** Lists each entry's nearest neighbours, itself first. A short palette repeats its last. */
export function listNeighbours(
  sites: Singles,
  entries: int,
  weights: Singles,
  neighbours: Ints,
  work: Singles,
): void {
  for (let entry = 0; entry < entries; entry++) {
    const list = NEIGHBOURS * entry;
    for (let other = 0; other < entries; other++) {
      const offset = minus(loadQuad(sites, 4 * other), loadQuad(sites, 4 * entry));
      const distance = total(times(times(offset, offset), loadQuad(weights, 0)));
      let at = min(other, NEIGHBOURS);
      for (; at > 0 && work[at - 1] > distance; at--) {
        work[at] = work[at - 1];
        if (at < NEIGHBOURS) neighbours[list + at] = neighbours[list + at - 1];
      }
      work[at] = distance;
      if (at < NEIGHBOURS) neighbours[list + at] = other;
    }
    for (let at = entries; at < NEIGHBOURS; at++) neighbours[list + at] = neighbours[list + entries - 1];
  }
}

export function fillTables(
  sites: Singles,
  entries: int,
  neighbours: Ints,
  prices: Ints,
  tables: Singles,
): void {
  for (let entry = 0; entry < entries; entry++) {
    for (let rank = 0; rank < NEIGHBOURS; rank++) {
      const other = neighbours[NEIGHBOURS * entry + rank];
      const at = TABLE_LENGTH * entry + rank;
      for (let axis = 0; axis < 4; axis++) tables[at + NEIGHBOURS * axis] = sites[4 * other + axis];
      tables[at + 4 * NEIGHBOURS] = toFloat(prices[other]);
    }
  }
}

/** `wish` has the point that is wanted, and then the weights of the axes. */
export function bestLiteral(wish: Singles, nearest: int, neighbours: Ints, tables: Singles): int {
  let best = splat(1e38);
  for (let rank = 0; rank < NEIGHBOURS; rank += 4) {
    const at = TABLE_LENGTH * nearest + rank;
    const x = minus(loadQuad(tables, at), loadSplat(wish, 0));
    const y = minus(loadQuad(tables, at + NEIGHBOURS), loadSplat(wish, 1));
    const z = minus(loadQuad(tables, at + 2 * NEIGHBOURS), loadSplat(wish, 2));
    const w = minus(loadQuad(tables, at + 3 * NEIGHBOURS), loadSplat(wish, 3));
    const some = plus(times(times(x, x), loadSplat(wish, 4)), times(times(y, y), loadSplat(wish, 5)));
    const more = plus(times(times(z, z), loadSplat(wish, 6)), times(times(w, w), loadSplat(wish, 7)));
    const cost = plus(plus(some, more), loadQuad(tables, at + 4 * NEIGHBOURS));
    best = least(best, tagged(cost, neighbours, NEIGHBOURS * nearest + rank));
  }
  return tagOfLeast(best);
}
