/** The cheapest way through a block by literals and matches, at given prices: a shortest path, found backwards. */
import {
  leadingZeros,
  max,
  min,
  pick,
  putWord,
  type Bytes,
  type int,
  type Ints,
} from '../../core/runtime/portable.js';
import {
  DISTANCE_SYMBOLS,
  distanceExtraBits,
  distanceOf,
  distanceSymbol,
  END_OF_BLOCK,
  FIRST_DISTANCE,
  lengthExtraBits,
  lengthOf,
  lengthSymbol,
  MAX_MATCH,
  MIN_MATCH,
  packStep,
  SYMBOLS,
} from './alphabet.kernel.js';

/** Prices are in sixteenths of a bit. Those of the symbols are followed by those of the match lengths. */
const BIT = 16;
export const PRICES_LENGTH = SYMBOLS + MAX_MATCH + 1;
const NEVER = 1 << 26;

/** The base-2 logarithm in sixteenths, taken as straight between powers of two. */
function logarithm(value: int): int {
  const zeros = leadingZeros(value);
  return BIT * (30 - zeros) + ((value << zeros) >>> 27);
}

function priceAlphabet(counts: Ints, first: int, end: int, prices: Ints): void {
  let total = 8;
  for (let symbol = first; symbol < end; symbol++) total += counts[symbol];
  for (let symbol = first; symbol < end; symbol++) {
    prices[symbol] = min(14 * BIT, max(BIT, logarithm(2 * total) - logarithm(2 * counts[symbol] + 1)));
  }
}

export function priceSymbols(counts: Ints, prices: Ints): void {
  priceAlphabet(counts, 0, FIRST_DISTANCE, prices);
  priceAlphabet(counts, FIRST_DISTANCE, SYMBOLS, prices);
  for (let symbol = 4; symbol < DISTANCE_SYMBOLS; symbol++)
    prices[FIRST_DISTANCE + symbol] += BIT * ((symbol >> 1) - 1);
  for (let length = 0; length <= MAX_MATCH; length++) {
    prices[SYMBOLS + length] =
      length < MIN_MATCH ? NEVER : prices[lengthSymbol(length)] + BIT * lengthExtraBits(length);
  }
}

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

function firstSymbol(block: Bytes, at: int, length: int): int {
  return pick(length === 1, block[at], lengthSymbol(max(MIN_MATCH, length)));
}

export function countSymbols(block: Bytes, size: int, steps: Ints, counts: Ints): void {
  for (let symbol = 0; symbol < SYMBOLS; symbol++) counts[symbol] = 0;
  counts[END_OF_BLOCK] = 1;
  for (let at = 0; at < size; at += lengthOf(steps[at])) {
    const length = lengthOf(steps[at]);
    counts[firstSymbol(block, at, length)] += 1;
    counts[distanceSymbol(distanceOf(steps[at]))] += pick(length === 1, 0, 1);
  }
}

/** Appends up to 24 bits at a bit position, and returns the position after them. The bytes beyond are zeroed. */
export function putBits(output: Bytes, position: int, value: int, bits: int): int {
  const at = position >> 3;
  putWord(output, at, output[at] | ((value & ((1 << bits) - 1)) << (position & 7)));
  return position + bits;
}

/** Writes a parsed block's symbols from a bit position on, and returns the position after them. */
export function writeSteps(
  block: Bytes,
  size: int,
  steps: Ints,
  codes: Ints,
  lengths: Bytes,
  output: Bytes,
  start: int,
): int {
  let position = start;
  for (let at = 0; at < size; at += lengthOf(steps[at])) {
    const length = lengthOf(steps[at]);
    const symbol = firstSymbol(block, at, length);
    if (length === 1) {
      position = putBits(output, position, codes[symbol], lengths[symbol]);
      continue;
    }
    const distance = distanceOf(steps[at]);
    const far = distanceSymbol(distance);
    const withExtra = codes[symbol] | ((length - MIN_MATCH) << lengths[symbol]);
    position = putBits(output, position, withExtra, lengths[symbol] + lengthExtraBits(length));
    position = putBits(output, position, codes[far], lengths[far]);
    position = putBits(output, position, distance - 1, distanceExtraBits(distance));
  }
  return putBits(output, position, codes[END_OF_BLOCK], lengths[END_OF_BLOCK]);
}
