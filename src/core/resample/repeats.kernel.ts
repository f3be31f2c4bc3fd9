import { multiply, type Doubles, type int, type Ints } from '../runtime/portable.js';

/**
 * Lists the samples that lie exactly on an earlier one, in pairs of that one and the sample, and returns their number.
 * `words` is the coordinates' own memory. `table`, all −1, has `mask` + 1 places: a power of two above the count.
 */
export function listRepeats(
  coordinates: Doubles,
  words: Ints,
  dimensions: int,
  count: int,
  table: Ints,
  mask: int,
  pairs: Ints,
): int {
  let repeats = 0;
  for (let sample = 0; sample < count; sample++) {
    const start = sample * dimensions;
    let hash = 0;
    for (let at = start; at < start + dimensions; at++) {
      // The two zeros are one position.
      hash = multiply(hash ^ words[2 * at], -0x61c8864f);
      hash = multiply(hash ^ (hash >>> 15) ^ (coordinates[at] === 0 ? 0 : words[2 * at + 1]), 0x735a2d97);
      hash = multiply(hash ^ (hash >>> 15), -0x61c8864f);
      hash ^= hash >>> 14;
    }
    let place = hash & mask;
    for (; table[place] >= 0; place = (place + 1) & mask) {
      const other = table[place] * dimensions;
      let axis = 0;
      while (axis < dimensions && coordinates[other + axis] === coordinates[start + axis]) axis++;
      if (axis === dimensions) break;
    }
    if (table[place] < 0) table[place] = sample;
    else {
      pairs[2 * repeats] = table[place];
      pairs[2 * repeats + 1] = sample;
      repeats++;
    }
  }
  return repeats;
}
