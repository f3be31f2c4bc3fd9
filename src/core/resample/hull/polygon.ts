/** The convex hull in the plane, by Andrew's monotone chain with exact signs: O(n log n), and O(n) for most samples. */
import { orient2d } from 'robust-predicates';
import { wallOf, type Wall } from './wall.js';

const COLUMNS = 1024;

/** The points that may be on the upper side, or with a `sign` of −1 the lower: no higher ones stand on both sides. */
function outermost(coords: Float64Array, [left, right]: readonly number[], sign: number): number[] {
  const columnOf = (at: number): number =>
    1 + Math.floor((COLUMNS * (coords[at] - left)) / (right - left || 1));
  const before = new Float64Array(COLUMNS + 3).fill(-Infinity);
  for (let at = 0; at < coords.length; at += 2)
    before[columnOf(at)] = Math.max(before[columnOf(at)], sign * coords[at + 1]);
  const after = before.slice();
  for (let column = 1, back = COLUMNS + 1; back >= 0; column++, back--) {
    before[column] = Math.max(before[column], before[column - 1]);
    after[back] = Math.max(after[back], after[back + 1]);
  }
  const kept = [];
  for (let at = 0; at < coords.length; at += 2)
    if (sign * coords[at + 1] > Math.min(before[columnOf(at) - 1], after[columnOf(at) + 1])) kept.push(at);
  return kept;
}

/** All sides but upright ones, which are those of `box`, the points' extent. */
export function polygonSides(coords: Float64Array, box: readonly number[]): Wall[] {
  const bulges = (a: number, b: number, c: number): boolean =>
    orient2d(coords[a], coords[a + 1], coords[b], coords[b + 1], coords[c], coords[c + 1]) > 0;
  return [1, -1].flatMap((sign) => {
    const candidates = outermost(coords, box, sign).sort(
      (a, b) => sign * (coords[a] - coords[b] || coords[a + 1] - coords[b + 1]),
    );
    const chain: number[] = [];
    for (const at of candidates) {
      while (chain.length > 1 && !bulges(chain[chain.length - 2], chain[chain.length - 1], at)) chain.pop();
      chain.push(at);
    }
    return chain.slice(1).flatMap((to, side) => {
      const [x, y] = coords.subarray(chain[side], chain[side] + 2);
      return coords[to] === x ? [] : [wallOf([x, y], [y - coords[to + 1], coords[to] - x])];
    });
  });
}
