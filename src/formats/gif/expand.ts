/** Decodes LZW. Every string of the dictionary stands in the output already, so an entry is just a place and a length. */
import { FIRST_ENTRY, RESET } from '../../core/animation/dictionary.kernel.js';
import { damaged } from '../animation/compose.js';

const CODES = 4096;
const LONG_STRING = 32;

/**
 * Up to `count` symbols: fewer if the codes end early, and then browsers leave the rest undrawn. The codes are added
 * to `list`, numbered as the dictionary's are.
 */
export function expandCodes(
  bytes: Uint8Array,
  symbolBits: number,
  count: number,
  list?: number[],
): Uint8Array {
  if (!(symbolBits >= 1 && symbolBits <= 11)) throw damaged('a frame has no proper code size');
  const symbols = new Uint8Array(count + CODES);
  const starts = new Int32Array(CODES);
  const lengths = new Int32Array(CODES);
  const reset = 1 << symbolBits;
  let [end, last, next, width] = [0, 0, reset + 2, symbolBits + 1];
  for (let at = 0, store = 0, stored = 0; end < count;) {
    for (; stored < width && at < bytes.length; stored += 8) store |= bytes[at++] << stored;
    const code = store & ((1 << width) - 1);
    if (stored < width || code === reset + 1) break;
    store >>= width;
    stored -= width;
    if (code !== reset || last > 0)
      list?.push(code < reset ? code : code === reset ? RESET : code - reset - 2 + FIRST_ENTRY);
    if (code === reset) {
      last = 0;
      next = reset + 2;
      width = symbolBits + 1;
      continue;
    }
    if (last > 0 && next < CODES) {
      starts[next] = end - last;
      lengths[next++] = last + 1;
      if (next >= 1 << width && width < 12) width++;
    }
    if (code >= next) throw damaged('a frame uses a code before making it');
    last = code < reset ? 1 : lengths[code];
    const start = starts[code];
    if (code < reset) symbols[end] = code;
    else if (last < LONG_STRING) for (let k = 0; k < last; k++) symbols[end + k] = symbols[start + k];
    else {
      // The last symbol may be one that this very copy writes.
      symbols.copyWithin(end, start, start + last - 1);
      symbols[end + last - 1] = symbols[start + last - 1];
    }
    end += last;
  }
  if (end > count) list?.splice(0);
  return symbols.subarray(0, Math.min(count, end));
}
