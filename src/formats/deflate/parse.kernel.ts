/** The cheapest way through a block by literals and matches, at given prices: a shortest path, found backwards. */
import { max, min, pick, putWord, type Bytes, type int, type Ints } from '../../core/runtime/portable.js';
import {
  distanceExtraBits,
  distanceOf,
  distanceSymbol,
  END_OF_BLOCK,
  FIRST_DISTANCE,
  lengthExtraBits,
  lengthOf,
  lengthSymbol,
  MIN_MATCH,
  packStep,
  SYMBOLS,
} from '../../core/coding/alphabet.kernel.js';

/** Counts to start from when there is no block before: the bytes as they are, and a fair share of short matches. */
export function countBytes(block: Bytes, size: int, counts: Ints): void {
  for (let symbol = 0; symbol < SYMBOLS; symbol++) counts[symbol] = symbol < FIRST_DISTANCE ? 0 : 8;
  for (let at = 0; at < size; at++) counts[block[at]] += 1;
  for (let symbol = 1; symbol < 30; symbol++) counts[END_OF_BLOCK + symbol] = (size >> 1) >> min(symbol, 8);
}

/** Fills `steps` with the best step from each position. The longer match is also tried one byte short. */
export function parseBlock(
  block: Bytes,
  size: int,
  matches: Ints,
  prices: Ints,
  toEnd: Ints,
  steps: Ints,
): void {
  let cheapest = 0;
  toEnd[size] = 0;
  for (let at = size - 1; at >= 0; at--) {
    const near = matches[2 * at];
    const far = matches[2 * at + 1];
    const nearLength = lengthOf(near);
    const farLength = lengthOf(far);
    const cutLength = max(0, farLength - 1);
    const nearPrice =
      prices[distanceSymbol(distanceOf(near))] + prices[SYMBOLS + nearLength] + toEnd[at + nearLength];
    const farDistancePrice = prices[distanceSymbol(distanceOf(far))];
    const farPrice = farDistancePrice + prices[SYMBOLS + farLength] + toEnd[at + farLength];
    const cutPrice = farDistancePrice + prices[SYMBOLS + cutLength] + toEnd[at + cutLength];

    const farStep = pick(cutPrice < farPrice, packStep(cutLength, distanceOf(far)), far);
    const matchStep = pick(nearPrice < min(cutPrice, farPrice), near, farStep);
    const matchPrice = min(nearPrice, min(cutPrice, farPrice));
    const literalPrice = cheapest + prices[block[at]];
    steps[at] = pick(matchPrice < literalPrice, matchStep, packStep(1, 1));
    cheapest = min(matchPrice, literalPrice);
    toEnd[at] = cheapest;
  }
}

function firstSymbol(step: int): int {
  return pick(lengthOf(step) === 1, step & 255, lengthSymbol(max(MIN_MATCH, lengthOf(step))));
}

/** Lists the steps of the path, each literal with its byte in place of a distance, and counts their symbols. */
export function listSteps(block: Bytes, size: int, steps: Ints, path: Ints, counts: Ints): int {
  for (let symbol = 0; symbol < SYMBOLS; symbol++) counts[symbol] = 0;
  let listed = 0;
  for (let at = 0; at < size; at += lengthOf(steps[at])) {
    const literal = lengthOf(steps[at]) === 1;
    const step = pick(literal, (1 << 15) | block[at], steps[at]);
    path[listed++] = step;
    counts[firstSymbol(step)] += 1;
    counts[distanceSymbol(distanceOf(step))] += pick(literal, 0, 1);
  }
  return listed;
}

/** Appends up to 24 bits at a bit position, and returns the position after them. The bytes beyond are zeroed. */
export function putBits(output: Bytes, position: int, value: int, bits: int): int {
  const at = position >> 3;
  putWord(output, at, output[at] | ((value & ((1 << bits) - 1)) << (position & 7)));
  return position + bits;
}

/** Writes listed steps from a bit position on, and returns the position after them. */
export function writeSteps(
  path: Ints,
  count: int,
  codes: Ints,
  lengths: Bytes,
  output: Bytes,
  start: int,
): int {
  let position = start;
  for (let at = 0; at < count; at++) {
    const length = lengthOf(path[at]);
    const symbol = firstSymbol(path[at]);
    if (length === 1) {
      position = putBits(output, position, codes[symbol], lengths[symbol]);
      continue;
    }
    const distance = distanceOf(path[at]);
    const far = distanceSymbol(distance);
    const withExtra = codes[symbol] | ((length - MIN_MATCH) << lengths[symbol]);
    position = putBits(output, position, withExtra, lengths[symbol] + lengthExtraBits(length));
    position = putBits(output, position, codes[far], lengths[far]);
    position = putBits(output, position, distance - 1, distanceExtraBits(distance));
  }
  return position;
}
