/** What deflate's symbols would cost, given how often each has been used. */
import { leadingZeros, max, min, type int, type Ints } from '../runtime/portable.js';
import {
  DISTANCE_SYMBOLS,
  FIRST_DISTANCE,
  lengthExtraBits,
  lengthSymbol,
  MAX_MATCH,
  MIN_MATCH,
  SYMBOLS,
} from './alphabet.kernel.js';

/** Prices are in sixteenths of a bit. Those of the symbols are followed by those of the match lengths. */
export const BIT = 16;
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
