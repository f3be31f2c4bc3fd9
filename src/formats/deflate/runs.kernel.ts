/**
 * A thorough search and parse for data with runs, as in artwork. A hash chain of every position would be clogged by
 * them. But a match that is not all one run holds the end of one, so only the ends of runs are hashed and looked up,
 * and each match is then measured both ways. The search costs by the run, not by the byte, and can go deep.
 */
import {
  distanceSymbol,
  MAX_MATCH,
  MIN_MATCH,
  packStep,
  SYMBOLS,
  WINDOW,
} from '../../core/coding/alphabet.kernel.js';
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

const HASH_BITS = 14;
/** The parts of `history`: the latest end of a run for each byte, pair, three and six; and chains for the last two. */
const PAIRS = 256;
const THREES = PAIRS + (1 << HASH_BITS);
const SIXES = THREES + (1 << HASH_BITS);
const THREES_CHAIN = SIXES + (1 << HASH_BITS);
const SIXES_CHAIN = THREES_CHAIN + WINDOW;
export const RUN_HISTORY_LENGTH = SIXES_CHAIN + WINDOW;

/**
 * A run's record is its matches, and then their number and the run's length. A match is its distance, that
 * distance's symbol, how far back from the run's last byte it holds, and how far on, counting that byte.
 */
const DISTANCE = 0;
const SYMBOL = 1;
const BACK = 2;
const ON = 3;
const MATCH = 4;
const MOST_MATCHES = 8;
export const RECORD_LENGTH = MATCH * MOST_MATCHES + 2;

/** Inside a match with this much still to go, little is searched. */
const LONG = 40;

let data!: Bytes;
let history!: Ints;
let records!: Ints;
// The run in hand: its last byte, how far back and on a match can be of use, and where its matches start and end.
let last = 0;
let mostBack = 0;
let mostOn = 0;
let first = 0;
let next = 0;

function hash(word: int): int {
  return multiply(word, -0x61c8864f) >>> (32 - HASH_BITS);
}

function sixesSlot(at: int): int {
  return SIXES + hash(wordAt(data, at) + multiply(wordAt(data, at + 2), 0x2545f491));
}

function remember(at: int): void {
  const word = wordAt(data, at);
  const sixes = sixesSlot(at);
  history[word & 255] = at;
  history[PAIRS + hash(word << 16)] = at;
  history[THREES_CHAIN + (at & (WINDOW - 1))] = history[THREES + hash(word << 8)];
  history[THREES + hash(word << 8)] = at;
  history[SIXES_CHAIN + (at & (WINDOW - 1))] = history[sixes];
  history[sixes] = at;
}

/** The last byte of the run at `at`, before `end`. */
function endOfRun(at: int, end: int): int {
  let to = at;
  for (let more = 16; more === 16 && to < end - 1; to += more) more = commonPrefix(data, to, to + 1);
  return min(to, end - 1);
}

/** How many bytes from `start` to `end` differ from the one before. */
export function countRuns(bytes: Bytes, start: int, end: int): int {
  let runs = 1;
  for (let at = start + 1; at < end; at++) runs += pick(bytes[at] === bytes[at - 1], 0, 1);
  return runs;
}

/** Forgets everything but the window before `start`. */
export function primeRuns(bytes: Bytes, start: int, places: Ints): void {
  data = bytes;
  history = places;
  for (let slot = 0; slot < THREES_CHAIN; slot++) history[slot] = -WINDOW - 1;
  for (let at = max(0, start - WINDOW); at < start - 6; at++) {
    at = endOfRun(at, start - 6);
    remember(at);
  }
}

/** Lists a match, unless one that is no farther holds all that it does; and drops those that it outdoes so. */
function keep(distance: int, back: int, on: int): void {
  if (back + on < MIN_MATCH) return;
  const symbol = distanceSymbol(distance);
  for (let at = first; at < next; at += MATCH)
    if (records[at + SYMBOL] <= symbol && records[at + BACK] >= back && records[at + ON] >= on) return;
  for (let at = first; at < next;) {
    if (records[at + SYMBOL] >= symbol && records[at + BACK] <= back && records[at + ON] <= on) {
      next -= MATCH;
      for (let part = 0; part < MATCH; part++) records[at + part] = records[next + part];
    } else at += MATCH;
  }
  if (next === first + MATCH * MOST_MATCHES) next -= MATCH;
  records[next + DISTANCE] = distance;
  records[next + SYMBOL] = symbol;
  records[next + BACK] = back;
  records[next + ON] = on;
  next += MATCH;
}

function consider(from: int): void {
  if (from < 0 || from >= last || last - from > WINDOW || data[from] !== data[last]) return;
  let on = 0;
  for (let more = 16; more === 16 && on < mostOn; on += more) more = commonPrefix(data, from + on, last + on);
  const reach = min(mostBack, from);
  let back = 0;
  while (back + 16 <= reach && commonPrefix(data, from - back - 16, last - back - 16) === 16) back += 16;
  while (back < reach && data[from - back - 1] === data[last]) back++;
  keep(last - from, back, min(on, mostOn));
}

function followChain(chain: int, latest: int, depth: int): void {
  for (let from = latest, left = depth; left > 0 && last - from <= WINDOW; left--) {
    consider(from);
    from = history[chain + (from & (WINDOW - 1))];
  }
}

/** Writes the records of the runs from `start` to `end`, and returns their length. `stride` is a row's length. */
export function findRunMatches(start: int, end: int, stride: int, depth: int, room: Ints): int {
  records = room;
  next = 0;
  for (let at = start; at < end; at = last + 1) {
    last = endOfRun(at, end);
    const length = last + 1 - at;
    mostBack = min(length, MAX_MATCH) - 1;
    mostOn = min(MAX_MATCH, end - last);
    first = next;
    // The matches of the run before that reach past this one hold here too.
    let longest = 0;
    for (
      let match = at > start ? first - 2 - MATCH * records[first - 2] : first;
      match < first - 2;
      match += MATCH
    ) {
      const on = records[match + ON] - length;
      if (on < 2) continue;
      longest = max(longest, on);
      if (records[match + ON] < MAX_MATCH) keep(records[match + DISTANCE], mostBack, on);
      else consider(last - records[match + DISTANCE]);
    }
    if (length > 2) consider(last - 1);
    consider(last - stride);
    if (last + 6 <= end) {
      const word = wordAt(data, last);
      if (length > 2) consider(history[word & 255]);
      if (length > 1) consider(history[PAIRS + hash(word << 16)]);
      const tries = longest > LONG ? 1 + (depth >> 3) : depth;
      followChain(THREES_CHAIN, history[THREES + hash(word << 8)], (tries + 1) >> 1);
      followChain(SIXES_CHAIN, history[sixesSlot(last)], tries);
      remember(last);
    }
    records[next] = (next - first) >> 2;
    records[next + 1] = length;
    next += 2;
  }
  return next;
}

/** Fills `steps` with the best step from each position, as `parseBlock` does. */
export function parseRuns(
  block: Bytes,
  size: int,
  list: Ints,
  listed: int,
  prices: Ints,
  toEnd: Ints,
  steps: Ints,
): void {
  toEnd[size] = 0;
  for (let record = listed - 2, end = size; end > 0;) {
    const matches = record - MATCH * list[record];
    const start = end - list[record + 1];
    const literal = prices[block[start]];
    for (let at = end - 1; at >= start; at--) {
      const behind = end - 1 - at;
      let cheapest = literal + toEnd[at + 1];
      let step = packStep(1, 1);
      if (behind >= MAX_MATCH && at > start) {
        cheapest = prices[distanceSymbol(1)] + prices[SYMBOLS + MAX_MATCH] + toEnd[at + MAX_MATCH];
        step = packStep(MAX_MATCH, 1);
      }
      for (let match = matches; match < record && behind < MAX_MATCH; match += MATCH) {
        if (list[match + BACK] < behind) continue;
        const length = min(MAX_MATCH, behind + list[match + ON]);
        const whole = prices[SYMBOLS + length] + toEnd[at + length];
        const cut = prices[SYMBOLS + length - 1] + toEnd[at + length - 1];
        const price = prices[list[match + SYMBOL]] + min(whole, cut);
        step = pick(
          price < cheapest,
          packStep(pick(cut < whole, length - 1, length), list[match + DISTANCE]),
          step,
        );
        cheapest = min(price, cheapest);
      }
      toEnd[at] = cheapest;
      steps[at] = step;
    }
    record = matches - 2;
    end = start;
  }
}
