/**
 * The point of a convex hull in four dimensions that is nearest the origin, by Wolfe's algorithm (1976). It keeps a few
 * points whose mix is the best so far, adds the one that improves it most, and drops any whose weight falls to zero.
 */
import type { Doubles, float, int, Ints } from '../../runtime/portable.js';

/** `work` starts with the members' weights. Then come the weights that they are heading for, and a linear system. */
const AIMS: int = 8;
const SYSTEM: int = 16;
export const WORK_LENGTH: int = 64;
export const MOST_MEMBERS: int = 5;

function dot(points: Doubles, a: int, b: int): float {
  const i = 4 * a;
  const j = 4 * b;
  return (
    points[i] * points[j] +
    points[i + 1] * points[j + 1] +
    points[i + 2] * points[j + 2] +
    points[i + 3] * points[j + 3]
  );
}

/** The weights, of any sign, of the nearest point in the members' span. False if they are not independent. */
function aim(points: Doubles, members: Ints, size: int, work: Doubles): boolean {
  const first = members[0];
  const own = dot(points, first, first);
  for (let row = 1; row < size; row++) {
    const along = dot(points, members[row], first);
    work[SYSTEM + 8 * row] = own - along;
    for (let column = 1; column < size; column++)
      work[SYSTEM + 8 * row + column] =
        dot(points, members[row], members[column]) - along - dot(points, members[column], first) + own;
  }
  for (let pivot = 1; pivot < size; pivot++) {
    const lead = work[SYSTEM + 9 * pivot];
    if (lead < 1e-14) return false;
    for (let row = 1; row < size; row++) {
      if (row === pivot) continue;
      const factor = work[SYSTEM + 8 * row + pivot] / lead;
      for (let column = 0; column < size; column++)
        work[SYSTEM + 8 * row + column] -= factor * work[SYSTEM + 8 * pivot + column];
    }
  }
  work[AIMS] = 1.0;
  for (let row = 1; row < size; row++) {
    work[AIMS + row] = work[SYSTEM + 8 * row] / work[SYSTEM + 9 * row];
    work[AIMS] -= work[AIMS + row];
  }
  return true;
}

/** Moves the members' weights to the best mix of them. Returns how many members are left. */
export function settleMembers(points: Doubles, members: Ints, size: int, work: Doubles): int {
  while (aim(points, members, size, work)) {
    let step = 1.0;
    let spent = -1;
    for (let at = 0; at < size; at++) {
      if (work[AIMS + at] >= 0.0) continue;
      const reach = work[at] / (work[at] - work[AIMS + at]);
      if (reach > step) continue;
      step = reach;
      spent = at;
    }
    for (let at = 0; at < size; at++) work[at] += step * (work[AIMS + at] - work[at]);
    if (spent < 0) break;
    size--;
    members[spent] = members[size];
    work[spent] = work[size];
  }
  return size;
}

/** Starts from the `size` members that are there, with their weights. Returns how many members the answer has. */
export function leastNorm(points: Doubles, count: int, members: Ints, size: int, work: Doubles): int {
  for (let round = 0; round < 32; round++) {
    size = settleMembers(points, members, size, work);
    if (size === MOST_MEMBERS) break;
    // The mix so far is kept as one more point.
    for (let axis = 0; axis < 4; axis++) {
      let sum = 0.0;
      for (let at = 0; at < size; at++) sum += work[at] * points[4 * members[at] + axis];
      points[4 * count + axis] = sum;
    }
    let least = dot(points, count, count) - 1e-10;
    let best = -1;
    for (let point = 0; point < count; point++) {
      const along = dot(points, point, count);
      if (along >= least) continue;
      least = along;
      best = point;
    }
    if (best < 0) break;
    members[size] = best;
    work[size] = 0.0;
    size++;
  }
  return size;
}
