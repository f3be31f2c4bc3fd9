/** The score's three kinds of error, from the blurred moments of the original and the result. */
import type { Doubles, int, Singles } from '../runtime/portable.js';
import {
  loadQuad,
  magnitude,
  minus,
  most,
  over,
  plus,
  splat,
  storeQuad,
  times,
  total,
  type Quad,
} from '../runtime/quad.twin.js';

/** The variance that even a flat area is taken to have. */
const FLOOR = 0.0009;

function fourth(value: Quad): Quad {
  const square = times(value, value);
  return times(square, square);
}

/**
 * Adds to `sums` the row's dissimilarity, ringing and blurring, and then the fourth powers of each. `moments` holds,
 * `stride` apart, the local means of the original, its square, the result, its square, and their product. `blame`
 * gets each pixel's six terms, weighted by `gains`.
 */
export function compareRow(
  original: Singles,
  result: Singles,
  moments: Singles,
  stride: int,
  count: int,
  sums: Doubles,
  gains: Doubles,
  blame: Singles,
): void {
  const zero = splat(0);
  const one = splat(1);
  let unlikeSum = zero;
  let ringingSum = zero;
  let blurringSum = zero;
  let unlikeFourths = zero;
  let ringingFourths = zero;
  let blurringFourths = zero;
  for (let x = 0; x < count; x += 4) {
    const mean = loadQuad(moments, x);
    const newMean = loadQuad(moments, 2 * stride + x);
    const variance = minus(loadQuad(moments, stride + x), times(mean, mean));
    const newVariance = minus(loadQuad(moments, 3 * stride + x), times(newMean, newMean));
    const covariance = minus(loadQuad(moments, 4 * stride + x), times(mean, newMean));
    const shift = minus(mean, newMean);
    const shared = times(minus(one, times(shift, shift)), plus(plus(covariance, covariance), splat(FLOOR)));
    const unlike = most(zero, minus(one, over(shared, plus(plus(variance, newVariance), splat(FLOOR)))));

    const detail = magnitude(minus(loadQuad(original, x), mean));
    const newDetail = magnitude(minus(loadQuad(result, x), newMean));
    const gained = over(minus(newDetail, detail), plus(one, detail));
    const ringing = most(zero, gained);
    const blurring = minus(ringing, gained);

    unlikeSum = plus(unlikeSum, unlike);
    ringingSum = plus(ringingSum, ringing);
    blurringSum = plus(blurringSum, blurring);
    unlikeFourths = plus(unlikeFourths, fourth(unlike));
    ringingFourths = plus(ringingFourths, fourth(ringing));
    blurringFourths = plus(blurringFourths, fourth(blurring));

    let share = times(unlike, splat(gains[0]));
    share = plus(share, times(ringing, splat(gains[1])));
    share = plus(share, times(blurring, splat(gains[2])));
    share = plus(share, times(fourth(unlike), splat(gains[3])));
    share = plus(share, times(fourth(ringing), splat(gains[4])));
    storeQuad(blame, x, plus(share, times(fourth(blurring), splat(gains[5]))));
  }
  sums[0] += total(unlikeSum);
  sums[1] += total(ringingSum);
  sums[2] += total(blurringSum);
  sums[3] += total(unlikeFourths);
  sums[4] += total(ringingFourths);
  sums[5] += total(blurringFourths);
}
