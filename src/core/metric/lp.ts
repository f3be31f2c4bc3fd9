/** The Lp norms. Sums run from x upward, and that order is part of what "float64 brute force" means. */
import type { LpMetric, Norm } from './metric.js';

const asItIs = (cost: number): number => cost;

function largest(gaps: Float64Array): number {
  let most = 0;
  for (let axis = 0; axis < gaps.length; axis++) most = Math.max(most, gaps[axis]);
  return most;
}

function sum(gaps: Float64Array): number {
  let total = 0;
  for (let axis = 0; axis < gaps.length; axis++) total += gaps[axis];
  return total;
}

function sumOfSquares(gaps: Float64Array): number {
  let total = 0;
  for (let axis = 0; axis < gaps.length; axis++) total += gaps[axis] * gaps[axis];
  return total;
}

function bySquaring(base: number, power: number): number {
  let result = 1;
  for (let square = base, rest = power; rest > 0; rest >>= 1, square *= square)
    if (rest & 1) result *= square;
  return result;
}

/** Nearly as exact as `**`, and several times quicker. */
export const raised = (base: number, power: number): number =>
  Number.isInteger(power) ? bySquaring(base, power) : Math.exp(power * Math.log(base));

/** Dividing by the largest gap first keeps every power between 0 and 1, so that no p overflows. */
function length(gaps: Float64Array, power: number): number {
  const most = largest(gaps);
  if (most === 0) return 0;
  let total = 0;
  for (let axis = 0; axis < gaps.length; axis++)
    total += gaps[axis] === most ? 1 : raised(gaps[axis] / most, power);
  return total === 1 ? most : most * Math.exp(Math.log(total) / power);
}

function sumOfPowers(gaps: Iterable<number>, power: number, unit: number): number {
  let total = 0;
  for (const gap of gaps) total += (gap / unit) ** power;
  return total;
}

/** Real p: the float64 sums of powers decide, rescaled only where they would overflow or vanish. */
function settleInFloats(a: Float64Array, b: Float64Array, power: number): number {
  const most = Math.max(largest(a), largest(b));
  if (most === 0) return 0;
  const unit = Math.abs(Math.log2(most) * power) < 1000 ? 1 : most;
  return Math.sign(sumOfPowers(a, power, unit) - sumOfPowers(b, power, unit));
}

/** The sign of Σaᵖ − Σbᵖ in whole numbers: every float64 is a whole number of some power of two. */
function settleInBigInts(a: number[], b: number[], power: number): number {
  const parts = [...a, ...b].map((gap): [whole: number, halvings: number] => {
    let halvings = 0;
    for (; !Number.isInteger(gap); gap *= 2) halvings++;
    return [gap, halvings];
  });
  const finest = Math.max(...parts.map(([, halvings]) => halvings));
  let difference = 0n;
  parts.forEach(([whole, halvings], i) => {
    const term = (BigInt(whole) << BigInt(finest - halvings)) ** BigInt(power);
    difference += i < a.length ? term : -term;
  });
  return difference === 0n ? 0 : difference > 0n ? 1 : -1;
}

/**
 * Whole p, exactly. Under p = 80 a float64 sum swallows all but its largest term, so near ties are common; nearly
 * all of them fall to cancelling the gaps that both vectors have, and big integers decide the rest.
 */
function settleExactly(a: Float64Array, b: Float64Array, power: number): number {
  const ownOfA: number[] = [];
  const ownOfB: number[] = [];
  for (let axis = 0; axis < b.length; axis++) ownOfB.push(b[axis]);
  for (let axis = 0; axis < a.length; axis++) {
    const match = ownOfB.indexOf(a[axis]);
    if (match < 0) ownOfA.push(a[axis]);
    else ownOfB[match] = ownOfB[ownOfB.length - 1];
    if (match >= 0) ownOfB.pop();
  }
  if (ownOfA.length === 0) return 0;
  if (ownOfA.length === 1) return Math.sign(ownOfA[0] - ownOfB[0]);
  const unit = Math.max(...ownOfA, ...ownOfB);
  const difference = sumOfPowers(ownOfA, power, unit) - sumOfPowers(ownOfB, power, unit);
  return Math.abs(difference) > 1e-9 ? Math.sign(difference) : settleInBigInts(ownOfA, ownOfB, power);
}

export function lpNorm({ family, power }: LpMetric): Norm {
  if (family === 'l1') return { cost: sum, distance: asItIs };
  if (family === 'l2') return { cost: sumOfSquares, distance: Math.sqrt };
  if (family === 'linf') return { cost: largest, distance: asItIs };
  const settle = Number.isInteger(power) ? settleExactly : settleInFloats;
  return {
    cost: (gaps: Float64Array): number => length(gaps, power),
    distance: asItIs,
    settle: (a: Float64Array, b: Float64Array): number => settle(a, b, power),
  };
}
