import { distanceOf, MAX_MATCH, MIN_MATCH, packStep, WINDOW } from './alphabet.js';

/** The most matches kept for one position. */
export const MATCHES_KEPT = 4;

const HASH_BITS = 15;
/** After a match this long, the positions inside it get its remainder and no search of their own. */
const LONG_MATCH = 48;

/** Finds, for each position, ever longer matches at ever greater distances. */
export class MatchFinder {
  /** The latest position of each three-byte and four-byte hash, and the one before each position's four bytes. */
  private readonly latestOfThree = new Int32Array(1 << HASH_BITS);
  private readonly latestOfFour = new Int32Array(1 << HASH_BITS);
  private readonly earlier = new Int32Array(WINDOW);
  private readonly words: DataView;

  /** `data` must be followed by four bytes that may be read. `stride` is the length of a row. */
  constructor(
    data: Uint8Array,
    private readonly stride: number,
    private readonly depth: number,
  ) {
    this.words = new DataView(data.buffer, data.byteOffset, data.length + 4);
  }

  /** Forgets everything but the window before `start`. */
  restart(start: number): void {
    const { latestOfThree, latestOfFour, earlier, words } = this;
    latestOfThree.fill(-WINDOW);
    latestOfFour.fill(-WINDOW);
    for (let at = Math.max(0, start - WINDOW); at < start && at + 8 <= words.byteLength; at++) {
      const word = words.getInt32(at, true);
      latestOfThree[hash(word << 8)] = at;
      earlier[at % WINDOW] = latestOfFour[hash(word)];
      latestOfFour[hash(word)] = at;
    }
  }

  /** Writes each position's matches to `matches`, with a 0 before them. Returns how many numbers it wrote. */
  find(start: number, end: number, matches: Int32Array): number {
    const { latestOfThree, latestOfFour, earlier, words, stride, depth } = this;
    let written = 0;
    let coasting = 0;
    let coastingDistance = 0;
    for (let at = start; at < end; at++) {
      matches[written++] = 0;
      const room = Math.min(MAX_MATCH, end - at);
      if (room < 4) continue;
      const word = words.getInt32(at, true);
      const nearest = latestOfThree[hash(word << 8)];
      let candidate = latestOfFour[hash(word)];
      latestOfThree[hash(word << 8)] = at;
      latestOfFour[hash(word)] = at;
      earlier[at & (WINDOW - 1)] = candidate;
      if (--coasting >= MIN_MATCH) {
        matches[written++] = packStep(coasting, coastingDistance);
        continue;
      }

      const first = written;
      let best = MIN_MATCH - 1;
      if (at - nearest < WINDOW) {
        const length = this.matchLength(nearest, at, room);
        if (length > best) matches[written++] = packStep((best = length), at - nearest);
      }
      for (let tries = depth; tries > 0 && at - candidate < WINDOW && best < room; tries--) {
        if (words.getUint8(candidate + best) === words.getUint8(at + best)) {
          const length = this.matchLength(candidate, at, room);
          if (length > best) {
            if (written - first === MATCHES_KEPT - 1) written--;
            matches[written++] = packStep((best = length), at - candidate);
          }
        }
        candidate = earlier[candidate & (WINDOW - 1)];
      }
      // In a flat area the chain is all near neighbours, and would never get as far as the row above.
      if (best >= 6 && best < room && stride <= at && stride <= WINDOW) {
        const length = this.matchLength(at - stride, at, room);
        if (length > best) matches[written++] = packStep((best = length), stride);
      }
      if (best >= LONG_MATCH) {
        coasting = best;
        coastingDistance = distanceOf(matches[written - 1]);
      }
    }
    return written;
  }

  private matchLength(from: number, at: number, room: number): number {
    const { words } = this;
    for (let length = 0; length < room; length += 4) {
      const difference = words.getInt32(from + length, true) ^ words.getInt32(at + length, true);
      if (difference !== 0)
        return Math.min(room, length + ((31 - Math.clz32(difference & -difference)) >> 3));
    }
    return room;
  }
}

function hash(word: number): number {
  return Math.imul(word, 0x9e3779b1) >>> (32 - HASH_BITS);
}
