/**
 * Earlier places that a pixel might copy from. There are two kinds, each found by a hash chain: where the indices
 * already chosen begin like this pixel's nearest entries, and where the picture itself repeats, as letters do.
 */
import { WINDOW } from '../coding/alphabet.kernel.js';
import { multiply, wordAt, type Bytes, type int, type Ints } from '../runtime/portable.js';

const HASH_BITS = 14;
const SLOTS = 1 << HASH_BITS;

/** The parts of `history`: for each kind, the latest place of each hash, and the place before each place. */
const CHOSEN = 0;
const CHOSEN_CHAIN = SLOTS;
const REPEATS = CHOSEN_CHAIN + WINDOW;
const REPEATS_CHAIN = REPEATS + SLOTS;
export const HISTORY_LENGTH = REPEATS_CHAIN + WINDOW;

/** What `history` is filled with at first: a place that is out of every window. */
export const NOWHERE = -2 * WINDOW;

function hash(word: int): int {
  return multiply(word, -0x61c8864f) >>> (32 - HASH_BITS);
}

/** Takes in the indices chosen from `start` to `end`. Those in a run are left out, as they would clog their chain. */
export function rememberChosen(indices: Bytes, start: int, end: int, history: Ints): void {
  for (let at = start; at < end - 3; at++) {
    const word = wordAt(indices, at);
    if (word << 8 === (word & -256)) continue;
    const slot = CHOSEN + hash(word << 8);
    history[CHOSEN_CHAIN + (at & (WINDOW - 1))] = history[slot];
    history[slot] = at;
  }
}

/** Adds up to `depth` distances to `offers` after its first `count`, and returns the new count. */
function followChain(
  history: Ints,
  chain: int,
  from: int,
  at: int,
  depth: int,
  offers: Ints,
  count: int,
): int {
  for (const end = count + depth; count < end && from < at && at - from < WINDOW - 256; count++) {
    offers[count] = at - from;
    from = history[chain + (from & (WINDOW - 1))];
  }
  return count;
}

export function offerChosen(
  nearest: Bytes,
  at: int,
  depth: int,
  history: Ints,
  offers: Ints,
  count: int,
): int {
  const latest = history[CHOSEN + hash(wordAt(nearest, at) << 8)];
  return followChain(history, CHOSEN_CHAIN, latest, at, depth, offers, count);
}

/** It looks six pixels ahead, and remembers this place too. */
export function offerRepeats(
  nearest: Bytes,
  at: int,
  depth: int,
  history: Ints,
  offers: Ints,
  count: int,
): int {
  const first = wordAt(nearest, at);
  const last = wordAt(nearest, at + 2);
  if (first === last && first << 8 === (first & -256)) return count;
  const slot = REPEATS + hash(first + multiply(last, 0x2545f491));
  const latest = history[slot];
  history[REPEATS_CHAIN + (at & (WINDOW - 1))] = latest;
  history[slot] = at;
  return followChain(history, REPEATS_CHAIN, latest, at, depth, offers, count);
}
