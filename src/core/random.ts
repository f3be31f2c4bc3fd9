/** Seeded randomness: the same seed gives the same numbers on every machine and thread. */

/** Scrambles a 32-bit integer so that neighbouring inputs give unrelated outputs. */
export function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return (bits ^ (bits >>> 15)) >>> 0;
}

/** A source of numbers in [0, 1). */
export function seededRandom(seed: number): () => number {
  let state = scramble(seed);
  return (): number => {
    state = (state + 0x9e3779b9) | 0;
    return scramble(state) / 2 ** 32;
  };
}
