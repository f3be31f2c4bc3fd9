/** Length-limited canonical Huffman codes, as deflate uses them. */
import { min, type Bytes, type int, type Ints } from '../../core/runtime/portable.js';

// The parts of the work array.
const SORTED = 0;
const WEIGHTS = 288;
const PARENTS = WEIGHTS + 576;
const PER_LENGTH = PARENTS + 576;
export const HUFFMAN_WORK_LENGTH = PER_LENGTH + 17;

/** Lists the symbols in use by rising count. At least two are listed, as some decoders insist on two codes. */
function sortSymbols(counts: Ints, symbols: int, work: Ints): int {
  let used = 0;
  for (let symbol = 0; symbol < symbols; symbol++) if (counts[symbol] > 0) used++;
  let listed = 0;
  for (let symbol = 0; symbol < symbols; symbol++) {
    if (counts[symbol] === 0 && used++ >= 2) continue;
    let at = listed++;
    for (; at > 0 && work[WEIGHTS + at - 1] > counts[symbol]; at--) {
      work[WEIGHTS + at] = work[WEIGHTS + at - 1];
      work[SORTED + at] = work[SORTED + at - 1];
    }
    work[WEIGHTS + at] = counts[symbol];
    work[SORTED + at] = symbol;
  }
  return listed;
}

/** Finds how many codes there are of each length. */
function countLengths(leaves: int, maxLength: int, work: Ints): void {
  // Inner nodes are made in rising order of weight too, so the lightest node is at the head of one of two queues.
  const root = 2 * leaves - 2;
  for (let node = leaves, leaf = 0, inner = leaves; node <= root; node++) {
    work[WEIGHTS + node] = 0;
    for (let children = 0; children < 2; children++) {
      const child =
        leaf < leaves && (inner === node || work[WEIGHTS + leaf] <= work[WEIGHTS + inner]) ? leaf++ : inner++;
      work[PARENTS + child] = node;
      work[WEIGHTS + node] += work[WEIGHTS + child];
    }
  }

  // From here on a node's weight gives way to its depth.
  for (let length = 0; length <= maxLength; length++) work[PER_LENGTH + length] = 0;
  work[WEIGHTS + root] = 0;
  let excess = -(1 << maxLength);
  for (let node = root - 1; node >= 0; node--) {
    const depth = min(maxLength, work[WEIGHTS + work[PARENTS + node]] + 1);
    work[WEIGHTS + node] = depth;
    if (node >= leaves) continue;
    work[PER_LENGTH + depth] += 1;
    excess += 1 << (maxLength - depth);
  }
  // Cutting off the deepest codes overfilled the code space. Each move below frees the space of one of them.
  for (; excess > 0; excess--) {
    let length = maxLength - 1;
    while (work[PER_LENGTH + length] === 0) length--;
    work[PER_LENGTH + length] -= 1;
    work[PER_LENGTH + length + 1] += 2;
    work[PER_LENGTH + maxLength] -= 1;
  }
}

/**
 * Gives each symbol its code length, 0 if unused, and its code with the bits reversed, ready to be written lowest
 * first. With `maxLength` 0 the lengths are taken as given. Returns the bits that the counted symbols will take.
 */
export function assignCodes(
  counts: Ints,
  symbols: int,
  maxLength: int,
  lengths: Bytes,
  codes: Ints,
  work: Ints,
): int {
  if (maxLength > 0) {
    countLengths(sortSymbols(counts, symbols, work), maxLength, work);
    for (let symbol = 0; symbol < symbols; symbol++) lengths[symbol] = 0;
    for (let length = maxLength, rank = 0; length > 0; length--) {
      for (let left = work[PER_LENGTH + length]; left > 0; left--, rank++)
        lengths[work[SORTED + rank]] = length;
    }
  }
  let bits = 0;
  for (let length = 1, next = 0; length <= 15; length++, next <<= 1) {
    for (let symbol = 0; symbol < symbols; symbol++) {
      if (lengths[symbol] !== length) continue;
      let reversed = 0;
      for (let bit = 0; bit < length; bit++) reversed = (reversed << 1) | ((next >> bit) & 1);
      codes[symbol] = reversed;
      bits += counts[symbol] * length;
      next++;
    }
  }
  return bits;
}
