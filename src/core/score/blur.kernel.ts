/**
 * A Gaussian blur of σ = 1.5, with zeros outside the picture, as the sum of three oscillators (Charalampidis, 2016).
 * Each is fed the inputs six behind and four ahead, and turns by out[n] = gain × in + turn × out[n−1] − out[n−2].
 *
 * Such a filter never forgets its rounding errors, and on flat artwork they move the score by up to five points.
 * So every operation here is rounded where the reference program rounds it, and a plain nine-tap blur will not do.
 */
import { type Doubles, type int, type Singles } from '../runtime/portable.js';
import { loadQuad, plus, splat, storeQuad, times } from '../runtime/quad.twin.js';
import {
  addProduct,
  both,
  firstOf,
  loadPair,
  negated,
  product,
  secondOf,
  storePair,
  storeSum,
  widen,
  type Pair,
} from './pair.twin.js';

export const BEHIND = 6;
export const AHEAD = 4;

/**
 * An oscillator's constants, for four outputs at a step: a zero, and each output's share of the first input; then
 * each one's share of the output two before the step, and of the one just before it.
 */
export const GAINS = 1;
export const OF_EARLIER = 5;
export const OF_LATEST = 9;
export const OSCILLATOR_LENGTH = 13;

function withPast(fed: Pair, constants: Doubles, at: int, earlier: Pair, latest: Pair): Pair {
  const some = addProduct(loadPair(constants, at + OF_EARLIER), earlier, fed);
  return addProduct(loadPair(constants, at + OF_LATEST), latest, some);
}

/** The first two outputs of a step, whose first two inputs are `early`. */
function earlyOutputs(constants: Doubles, at: int, early: Pair, earlier: Pair, latest: Pair): Pair {
  const one = product(loadPair(constants, at + GAINS), firstOf(early));
  const two = addProduct(loadPair(constants, at + GAINS - 1), secondOf(early), one);
  return withPast(two, constants, at, earlier, latest);
}

/** What the step's four inputs give to its last two outputs. */
function lateFeed(constants: Doubles, at: int, early: Pair, late: Pair): Pair {
  const one = product(loadPair(constants, at + GAINS + 2), firstOf(early));
  const two = addProduct(loadPair(constants, at + GAINS + 1), secondOf(early), one);
  const three = addProduct(loadPair(constants, at + GAINS), firstOf(late), two);
  return addProduct(loadPair(constants, at + GAINS - 1), secondOf(late), three);
}

/** How many numbers `blurAcross` needs to work in, beyond the row's width. */
export const MARGIN = 32;

/** Blurs a row that is the product of two. Up to the next multiple of four, and four more, it writes zeros. */
export function blurAcross(
  first: Singles,
  second: Singles,
  width: int,
  constants: Doubles,
  work: Singles,
  blurred: Singles,
): void {
  // `work` first holds the input, from 10 on; and then what is fed to each output, from that at −4 on.
  const start = BEHIND + AHEAD;
  for (let at = 0; at < start; at += 4) storeQuad(work, at, splat(0));
  for (let x = 0; x < width; x += 4)
    storeQuad(work, start + x, times(loadQuad(first, x), loadQuad(second, x)));
  for (let at = 0; at < 16; at += 4) storeQuad(work, start + width + at, splat(0));
  for (let at = 0; at < width + 8; at += 4)
    storeQuad(work, at, plus(loadQuad(work, at), loadQuad(work, at + start)));

  const middle = OSCILLATOR_LENGTH;
  const quick = 2 * OSCILLATOR_LENGTH;
  let slowEarlier = both(0);
  let slowLatest = both(0);
  let middleEarlier = both(0);
  let middleLatest = both(0);
  let quickEarlier = both(0);
  let quickLatest = both(0);
  for (let x = -AHEAD; x < width;) {
    const early = widen(work, x + AHEAD);
    let ofSlow = earlyOutputs(constants, 0, early, slowEarlier, slowLatest);
    let ofMiddle = earlyOutputs(constants, middle, early, middleEarlier, middleLatest);
    let ofQuick = earlyOutputs(constants, quick, early, quickEarlier, quickLatest);
    if (x >= 0) storeSum(blurred, x, ofSlow, ofMiddle, ofQuick);
    // Near its ends the row goes one output at a step.
    if (x < 8 || x >= width - 7) {
      slowEarlier = slowLatest;
      middleEarlier = middleLatest;
      quickEarlier = quickLatest;
      slowLatest = firstOf(ofSlow);
      middleLatest = firstOf(ofMiddle);
      quickLatest = firstOf(ofQuick);
      x++;
      continue;
    }
    const late = widen(work, x + AHEAD + 2);
    ofSlow = withPast(lateFeed(constants, 0, early, late), constants, 2, slowEarlier, slowLatest);
    ofMiddle = withPast(
      lateFeed(constants, middle, early, late),
      constants,
      middle + 2,
      middleEarlier,
      middleLatest,
    );
    ofQuick = withPast(
      lateFeed(constants, quick, early, late),
      constants,
      quick + 2,
      quickEarlier,
      quickLatest,
    );
    storeSum(blurred, x + 2, ofSlow, ofMiddle, ofQuick);
    slowEarlier = firstOf(ofSlow);
    middleEarlier = firstOf(ofMiddle);
    quickEarlier = firstOf(ofQuick);
    slowLatest = secondOf(ofSlow);
    middleLatest = secondOf(ofMiddle);
    quickLatest = secondOf(ofQuick);
    x += 4;
  }
  storeQuad(blurred, width, splat(0));
}

/** How many numbers `blurDown` keeps for a column: the last two outputs of each oscillator. */
export const COLUMN_STATE = 6;

function turnDown(state: Doubles, earlier: int, latest: int, gain: Pair, turn: Pair, fed: Pair): Pair {
  const turned = addProduct(turn, loadPair(state, latest), negated(loadPair(state, earlier)));
  const output = addProduct(gain, fed, turned);
  storePair(state, earlier, output);
  return output;
}

/** Blurs `count` columns, a multiple of four, one row further. `parity` is that of the row's number. */
export function blurDown(
  behind: Singles,
  ahead: Singles,
  count: int,
  constants: Doubles,
  state: Doubles,
  parity: int,
  blurred: Singles,
): void {
  const slowGain = both(constants[GAINS]);
  const slowTurn = both(constants[OF_LATEST]);
  const middleGain = both(constants[OSCILLATOR_LENGTH + GAINS]);
  const middleTurn = both(constants[OSCILLATOR_LENGTH + OF_LATEST]);
  const quickGain = both(constants[2 * OSCILLATOR_LENGTH + GAINS]);
  for (let x = 0; x < count; x += 4) storeQuad(blurred, x, plus(loadQuad(behind, x), loadQuad(ahead, x)));
  for (let x = 0; x < count; x += 2) {
    const fed = widen(blurred, x);
    const earlier = COLUMN_STATE * (x + parity);
    const latest = COLUMN_STATE * (x + 1 - parity);
    const slow = turnDown(state, earlier, latest, slowGain, slowTurn, fed);
    const middle = turnDown(state, earlier + 2, latest + 2, middleGain, middleTurn, fed);
    // The third turns a quarter of the way round at each step, so its latest output has no share.
    const quick = addProduct(quickGain, fed, negated(loadPair(state, earlier + 4)));
    storePair(state, earlier + 4, quick);
    storeSum(blurred, x, slow, middle, quick);
  }
}
