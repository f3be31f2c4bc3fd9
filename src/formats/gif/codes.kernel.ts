/**
 * LZW without loss, where a pixel may have a choice of two symbols: one that has not changed can be its own colour or
 * transparent. Each code is the longest string that the choices allow.
 */
import { CODES, FIRST_ENTRY, RESET } from '../../core/animation/dictionary.kernel.js';
import { max, toFloat, type Bytes, type int, type Ints, type Shorts } from '../../core/runtime/portable.js';

/** The most strings that are followed at once. */
export const STRINGS = 16;
/** A full dictionary is judged after every so many codes. */
const TRIAL = 256;

function forgetStrings(children: Shorts, keys: Ints, next: int): void {
  for (let code = FIRST_ENTRY; code < next; code++) children[keys[code]] = 0;
}

/**
 * `children`, by code and symbol, comes and leaves all zero. `keys` and `heads` have room for each code, `strings` for
 * twice `STRINGS`. If `patient`, a full dictionary stays for as long as it does better than it did on average.
 * Returns how many codes it wrote.
 */
export function listCodes(
  first: Bytes,
  second: Bytes,
  count: int,
  patient: int,
  children: Shorts,
  keys: Ints,
  heads: Bytes,
  strings: Ints,
  codes: Shorts,
): int {
  let written = 0;
  let next = FIRST_ENTRY;
  let previous = -1;
  let resetAt = 0;
  let trialAt = 0;
  let sinceReset = 0;
  for (let symbol = 0; symbol < FIRST_ENTRY; symbol++) heads[symbol] = symbol;
  for (let at = 0; at < count;) {
    // The entry being made can be used at once, but only by a string that starts as the one before did.
    const grows = previous >= 0 && next < CODES;
    const guess = grows ? (previous << 8) | heads[previous] : 0;
    const guessed = grows && children[guess] === 0;
    if (grows) heads[next] = heads[previous];
    if (guessed) children[guess] = next;

    let from = 0;
    let end = first[at] === second[at] ? 1 : 2;
    strings[0] = first[at];
    strings[1] = second[at];
    for (at++; at < count; at++) {
      const one = first[at];
      const other = second[at];
      let to = STRINGS - from;
      for (let string = from; string < end && to < 2 * STRINGS - from - 1; string++) {
        const row = strings[string] << 8;
        strings[to] = children[row | one];
        if (strings[to] !== 0) to++;
        if (other === one) continue;
        strings[to] = children[row | other];
        if (strings[to] !== 0) to++;
      }
      if (to === STRINGS - from) break;
      from = STRINGS - from;
      end = to;
    }
    const code = strings[from];
    if (guessed) children[guess] = 0;
    if (grows) {
      keys[next] = (previous << 8) | heads[code];
      if (children[keys[next]] === 0) children[keys[next]] = next;
      next++;
      trialAt = at;
    }
    codes[written] = code;
    written++;
    sinceReset++;
    previous = code;

    const spent = sinceReset - (CODES - FIRST_ENTRY + 1);
    if (spent < 0 || spent % TRIAL !== 0 || at === count) continue;
    // Codes are shorter while the dictionary fills: by about 240 of the longest in all.
    const usual = toFloat(at - resetAt) / toFloat(sinceReset - 240);
    if (patient !== 0 && (spent === 0 || toFloat(at - trialAt) >= usual * toFloat(TRIAL))) {
      trialAt = at;
      continue;
    }
    forgetStrings(children, keys, next);
    codes[written] = RESET;
    written++;
    next = FIRST_ENTRY;
    previous = -1;
    resetAt = at;
    sinceReset = 0;
  }
  forgetStrings(children, keys, next);
  return written;
}

/** Marks each symbol that the codes spell: all of them come as codes of their own first. */
export function markSymbols(codes: Shorts, count: int, used: Bytes): void {
  for (let at = 0; at < count; at++) if (codes[at] >= 0 && codes[at] < FIRST_ENTRY) used[codes[at]] = 1;
}

/** Packs the codes between a reset and an end, with each symbol given its number. Returns how many bytes that takes. */
export function packCodes(codes: Shorts, count: int, numbers: Bytes, symbolBits: int, bytes: Bytes): int {
  const reset = 1 << max(2, symbolBits);
  const narrowest = max(2, symbolBits) + 1;
  let width = narrowest;
  let next = 0;
  let store = 0;
  let stored = 0;
  let end = 0;
  for (let at = -1; at <= count; at++) {
    const code = at < 0 || at === count ? RESET : codes[at];
    const value = code >= FIRST_ENTRY ? code - FIRST_ENTRY + reset + 2 : code >= 0 ? numbers[code] : reset;
    store |= (at === count ? reset + 1 : value) << stored;
    for (stored += width; stored >= 8; stored -= 8, store >>= 8, end++) bytes[end] = store & 255;
    next = code === RESET ? reset + 1 : next + 1;
    if (code === RESET) width = narrowest;
    else if (next >= 1 << width && width < 12) width++;
  }
  if (stored === 0) return end;
  bytes[end] = store;
  return end + 1;
}
