/** The quick way through a line of plain numbers, which is nearly every line of a large table. */
import type { Delimiter } from './fields.js';

const [TAB, SPACE, QUOTE, MINUS, POINT, ZERO] = [9, 32, 34, 45, 46, 48];
/** A whole number of so many digits, and such a power of ten, are exact, so their quotient is rounded just once. */
const EXACT_DIGITS = 15;
const POWERS = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const WITH_EXPONENT = /^-?\d+\.?\d*e[-+]?\d+$/i;

/**
 * Puts the number of each column that is `wanted` in `numbers`. Returns false for a line that needs a closer look:
 * one with a quote, too few or too many fields, padding, a missing value, or a point that may not be a decimal mark.
 */
export function readPlainRow(
  line: string,
  delimiter: Delimiter,
  hasPoints: boolean,
  wanted: Uint8Array,
  numbers: Float64Array,
): boolean {
  const stop = delimiter.charCodeAt(0);
  const { length } = line;
  let at = 0;
  for (let column = 0; column < wanted.length; column++, at++) {
    while (stop === SPACE && at < length && line.charCodeAt(at) === SPACE) at++;
    if (at >= length) return false;
    const start = at;
    const isNegative = line.charCodeAt(at) === MINUS;
    let whole = 0;
    let digits = 0;
    let point = -1;
    let isPlain = true;
    for (at += Number(isNegative); at < length; at++) {
      const code = line.charCodeAt(at);
      if (code >= ZERO && code <= ZERO + 9) {
        whole = whole * 10 + (code - ZERO);
        digits++;
      } else if (code === stop) break;
      else if (code === POINT && point < 0) point = digits;
      else if (code === QUOTE || code === TAB || code > 126) return false;
      else isPlain = false;
    }
    if (wanted[column] === 0) continue;
    if (digits === 0 || (point >= 0 && !hasPoints)) return false;
    if (isPlain && digits <= EXACT_DIGITS)
      numbers[column] = (isNegative ? -whole : whole) / POWERS[point < 0 ? 0 : digits - point];
    else if (isPlain || WITH_EXPONENT.test(line.slice(start, at)))
      numbers[column] = Number(line.slice(start, at));
    else return false;
  }
  return at === length + 1;
}
