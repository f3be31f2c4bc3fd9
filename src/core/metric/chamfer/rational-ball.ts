/**
 * The rational ball of a mask is the convex hull of its steps, each divided by its weight. Its H-representation
 * is one normal A for each facet, scaled so that the length of x is the greatest A·x (Normand and Évenou, 2009).
 *
 * The normals in the positive orthant are vertices of the polytope { A ≥ 0 : A·v ≤ w for every step }, found
 * here by the double description method: start from a cone, and cut it by one step after another. All arithmetic
 * is on whole numbers, so facets with many steps on them need no tolerance.
 */
import type { Mask } from './mask.js';

/** The normal `scaled / divisor`; a divisor of 0 makes it a direction in which the polytope is still open. */
interface Ray {
  readonly scaled: bigint[];
  readonly divisor: bigint;
  /** A bit for each inequality that holds with equality. */
  readonly tight: bigint;
}

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));

const hasBits = (bits: bigint, count: number): boolean =>
  count <= 0 || (bits !== 0n && hasBits(bits & (bits - 1n), count - 1));

/** The point between a kept ray and a cut one that lies on the cutting plane. */
function crossing(kept: Ray, slack: bigint, cut: Ray, excess: bigint, tight: bigint): Ray {
  const scaled = kept.scaled.map((value, axis) => value * excess + cut.scaled[axis] * slack);
  const divisor = kept.divisor * excess + cut.divisor * slack;
  const common = scaled.reduce(gcd, divisor);
  return { scaled: scaled.map((value) => value / common), divisor: divisor / common, tight };
}

function cutByStep(rays: Ray[], vector: bigint[], weight: bigint, bit: bigint): Ray[] {
  const slacks = rays.map(({ scaled, divisor }) =>
    scaled.reduce((slack, value, axis) => slack - value * vector[axis], divisor * weight),
  );
  const result = rays.flatMap((ray, i): Ray[] => {
    if (slacks[i] === 0n) return [{ ...ray, tight: ray.tight | bit }];
    return slacks[i] > 0n ? [ray] : [];
  });
  rays.forEach((cut, i) => {
    if (slacks[i] >= 0n) return;
    rays.forEach((kept, j) => {
      if (slacks[j] <= 0n) return;
      const shared = cut.tight & kept.tight;
      // An edge of the polytope lies on all but one of as many planes as there are axes.
      if (!hasBits(shared, vector.length - 1)) return;
      const adjacent = !rays.some(
        (other) => other !== cut && other !== kept && (other.tight & shared) === shared,
      );
      if (adjacent) result.push(crossing(kept, slacks[j], cut, -slacks[i], shared | bit));
    });
  });
  return result;
}

/** The facets' normals in the positive orthant, or undefined if the steps cannot move along some axis. */
export function facetNormals(mask: Mask, dimensions: number): number[][] | undefined {
  const allBounds = (1n << BigInt(dimensions + 1)) - 1n;
  let rays = Array.from({ length: dimensions + 1 }, (_, i): Ray => ({
    scaled: Array.from({ length: dimensions }, (_, axis) => (axis === i ? 1n : 0n)),
    divisor: i === dimensions ? 1n : 0n,
    tight: allBounds ^ (1n << BigInt(i)),
  }));
  mask.forEach(({ vector, weight }, i) => {
    rays = cutByStep(rays, vector.map(BigInt), BigInt(weight), 1n << BigInt(dimensions + 1 + i));
  });
  if (rays.some(({ divisor }) => divisor === 0n)) return undefined;

  const vertices = rays.map(({ scaled, divisor }) => scaled.map((value) => Number(value) / Number(divisor)));
  const overshadowed = (vertex: number[]): boolean =>
    vertices.some((other) => other !== vertex && other.every((value, axis) => value >= vertex[axis]));
  return vertices.filter((vertex) => !overshadowed(vertex));
}
