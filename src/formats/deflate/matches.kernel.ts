/**
 * Finds two matches for every position: the nearest of three bytes or more, and the longest among a few of four or
 * more. In a dithered picture whether a match is there is a coin toss, so the common path has no branch on it.
 *
 * `history` holds the latest position of each three-byte hash, the same for four bytes, and for each position in
 * the window the one before it with its four-byte hash.
 */
import {
  commonPrefix,
  max,
  min,
  multiply,
  pick,
  wordAt,
  type Bytes,
  type int,
  type Ints,
} from '../../core/runtime/portable.js';
import { distanceOf, lengthOf, MAX_MATCH, packStep, WINDOW } from '../../core/coding/alphabet.kernel.js';

const HASH_BITS = 15;
const FOURS = 1 << HASH_BITS;
const CHAIN = 2 * FOURS;
export const HISTORY_LENGTH = CHAIN + WINDOW;

/** A match this long means a flat or repeating area, where a deeper search pays. */
const LONG = 16;
/** The positions inside a match this long get what is left of it, and no search of their own. */
const VERY_LONG = 48;

function hash(word: int): int {
  return multiply(word, -0x61c8864f) >>> (32 - HASH_BITS);
}

function remember(history: Ints, word: int, at: int): void {
  history[hash(word << 8)] = at;
  history[CHAIN + (at & (WINDOW - 1))] = history[FOURS + hash(word)];
  history[FOURS + hash(word)] = at;
}

/** Forgets everything but the window before `start`. */
export function primeWindow(data: Bytes, start: int, history: Ints): void {
  for (let slot = 0; slot < HISTORY_LENGTH; slot++) history[slot] = 0;
  for (let at = max(0, start - WINDOW); at < start - 3; at++) remember(history, wordAt(data, at), at);
}

/** The match with `from`, measured no further than LONG; of length 0 if `from` is out of the window. */
function shortMatch(data: Bytes, from: int, at: int, room: int): int {
  const outside = ((at - from - 1) & -WINDOW) !== 0;
  return packStep(pick(outside, 0, min(room, commonPrefix(data, from, at))), at - from);
}

function fullMatch(data: Bytes, from: int, at: int, room: int): int {
  if (from < 0 || from >= at || at - from > WINDOW) return 0;
  let length = 0;
  for (let more = LONG; more === LONG && length < room; length += more)
    more = commonPrefix(data, from + length, at + length);
  return packStep(min(room, length), at - from);
}

/** Writes two steps for each position from `start` to `end`. Lengths below 3 mean none. `stride` is a row's length. */
export function findMatches(
  data: Bytes,
  start: int,
  end: int,
  stride: int,
  depth: int,
  history: Ints,
  matches: Ints,
): void {
  let coasting = 0;
  for (let at = start; at < end; at++) {
    const room = min(MAX_MATCH, end - at);
    let near = 0;
    let far = 0;
    if (room >= 4) {
      const word = wordAt(data, at);
      if (lengthOf(coasting) > LONG) {
        coasting = packStep(lengthOf(coasting) - 1, distanceOf(coasting));
        far = coasting;
      } else {
        const latestOfThree = history[hash(word << 8)];
        const latestOfFour = history[FOURS + hash(word)];
        near = shortMatch(data, latestOfThree, at, room);
        for (let tries = depth, from = latestOfFour; tries > 0; tries--) {
          far = max(far, shortMatch(data, from, at, room));
          from = history[CHAIN + (from & (WINDOW - 1))];
        }
        if (lengthOf(far) === LONG) {
          near = fullMatch(data, latestOfThree, at, room);
          // The chain is all near neighbours here, and might never get as far as the row above.
          far = fullMatch(data, at - stride, at, room);
          for (let tries = 4 * depth, from = latestOfFour; tries > 0 && lengthOf(far) < room; tries--) {
            far = max(far, fullMatch(data, from, at, room));
            from = history[CHAIN + (from & (WINDOW - 1))];
          }
          if (lengthOf(far) >= VERY_LONG) coasting = far;
        }
      }
      remember(history, word, at);
    }
    matches[2 * (at - start)] = near;
    matches[2 * (at - start) + 1] = far;
  }
}
