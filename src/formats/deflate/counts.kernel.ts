/** Sums of symbol counts, and what a block with them would come to. */
import { FIRST_DISTANCE, SYMBOLS } from '../../core/coding/alphabet.kernel.js';
import { leadingZeros, toFloat, type float, type int, type Ints } from '../../core/runtime/portable.js';

/** What a block's header takes: so many bits, and so many more for each symbol in use. */
const HEADER_BITS = 100.0;
const BITS_TO_LIST = 3.5;

export function addCounts(first: Ints, second: Ints, sum: Ints): void {
  for (let symbol = 0; symbol < SYMBOLS; symbol++) sum[symbol] = first[symbol] + second[symbol];
}

/** The base-2 logarithm, to five places, by the series for artanh. */
function logarithm(value: int): float {
  const zeros = leadingZeros(value);
  const mantissa = toFloat(value << (zeros - 1)) / 1073741824.0;
  const ratio = (mantissa - 1.0) / (mantissa + 1.0);
  const square = ratio * ratio;
  return (
    toFloat(31 - zeros) + 2.88539008 * ratio * (1.0 + square * (0.33333 + square * (0.2 + square * 0.155)))
  );
}

function entropyOf(counts: Ints, first: int, end: int): float {
  let total = 0;
  let bits = 0.0;
  for (let symbol = first; symbol < end; symbol++) {
    if (counts[symbol] === 0) continue;
    total += counts[symbol];
    bits += BITS_TO_LIST - toFloat(counts[symbol]) * logarithm(counts[symbol]);
  }
  return total === 0 ? 0.0 : bits + toFloat(total) * logarithm(total);
}

/** Its header and its codes, without the extra bits of lengths and distances. */
export function estimateBits(counts: Ints): float {
  return HEADER_BITS + entropyOf(counts, 0, FIRST_DISTANCE) + entropyOf(counts, FIRST_DISTANCE, SYMBOLS);
}
