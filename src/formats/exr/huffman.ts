/**
 * The Huffman code of PIZ and DWA, over words of 16 bits. It is canonical, with the longest codes first. The highest
 * symbol in use stands for a repeat of the last word, and is followed by a count of 8 bits.
 */
import { damaged } from '../mask/mask.js';
import { bytesOf } from '../scalars.js';
import { Cursor } from './header.js';

const LONGEST = 58;
/** In the table of lengths, 59 to 62 stand for 2 to 5 unused symbols, and 63 for 6 and a count of 8 bits more. */
const [SHORT_GAP, LONG_GAP] = [59, 63];
const QUICK_BITS = 12;
const HEADER_BYTES = 20;

/** For each length, how many codes have it and the first of them. */
function canonical(lengths: Uint8Array): { counts: Int32Array; firsts: Float64Array } {
  const [counts, firsts] = [new Int32Array(LONGEST + 1), new Float64Array(LONGEST + 1)];
  for (let symbol = 0; symbol < lengths.length; symbol++) counts[lengths[symbol]]++;
  for (let length = LONGEST; length > 1; length--)
    firsts[length - 1] = Math.floor((firsts[length] + counts[length]) / 2);
  return { counts, firsts };
}

/** Up to 16 bits from a place, the highest first. */
function bitsAt(bytes: Uint8Array, place: number, count: number): number {
  const at = place >>> 3;
  return (
    (((bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2]) >> (24 - count - (place & 7))) &
    ((1 << count) - 1)
  );
}

export function unpackWords(packed: Uint8Array, count: number): Uint16Array {
  const header = new Cursor(packed);
  const [lowest, repeat, , bits] = [header.int(), header.int(), header.int(), header.int()];
  const broken = (): Error => damaged('its Huffman code is broken');
  if (lowest < 0 || lowest > repeat || repeat > 65536) throw broken();
  const lengths = new Uint8Array(repeat + 1);
  let place = 8 * HEADER_BYTES;
  for (let symbol = lowest; symbol <= repeat; place += 6) {
    const length = bitsAt(packed, place, 6);
    if (length < SHORT_GAP) lengths[symbol++] = length;
    else symbol += length < LONG_GAP ? length - SHORT_GAP + 2 : 6 + bitsAt(packed, (place += 8) - 2, 8);
  }
  place = 8 * Math.ceil(place / 8);
  const end = place + bits;
  if (end > 8 * packed.length) throw broken();

  const { counts, firsts } = canonical(lengths);
  const symbols = Array.from(counts, (): number[] => []);
  const quick = new Int32Array(1 << QUICK_BITS).fill(-1);
  for (let symbol = lowest; symbol <= repeat; symbol++) {
    const length = lengths[symbol];
    if (length === 0) continue;
    const code = firsts[length] + symbols[length].push(symbol) - 1;
    if (length <= QUICK_BITS)
      quick.fill(symbol, code << (QUICK_BITS - length), (code + 1) << (QUICK_BITS - length));
  }

  const words = new Uint16Array(count);
  let to = 0;
  while (place < end && to < count) {
    let code = bitsAt(packed, place, QUICK_BITS);
    let symbol = quick[code];
    for (let length = QUICK_BITS + 1; symbol < 0; length++) {
      if (length > LONGEST) throw broken();
      code = 2 * code + bitsAt(packed, place + length - 1, 1);
      if (code >= firsts[length] && code - firsts[length] < counts[length])
        symbol = symbols[length][code - firsts[length]];
    }
    place += lengths[symbol];
    if (symbol !== repeat) words[to++] = symbol;
    else words.fill(words[to - 1], to, (to += bitsAt(packed, (place += 8) - 8, 8)));
  }
  if (to !== count || place > end) throw broken();
  return words;
}

/** Huffman's, by two queues: the sorted leaves, and the joints, which are made in order. */
function lengthsFor(frequencies: Int32Array): Uint8Array {
  const keys: number[] = [];
  frequencies.forEach((frequency, symbol) => frequency > 0 && keys.push(frequency * 2 ** 17 + symbol));
  const leaves = Float64Array.from(keys).sort();
  const weights = new Float64Array(2 * leaves.length - 1).fill(Infinity);
  weights.set(leaves.map((key) => Math.floor(key / 2 ** 17)));
  const parents = new Int32Array(weights.length);
  for (let made = leaves.length, leaf = 0, joint = made; made < weights.length; made++) {
    let weight = 0;
    for (let child = 0; child < 2; child++) {
      const lightest = leaf < leaves.length && weights[leaf] <= weights[joint] ? leaf++ : joint++;
      parents[lightest] = made;
      weight += weights[lightest];
    }
    weights[made] = weight;
  }
  const [depths, lengths] = [new Uint8Array(weights.length), new Uint8Array(frequencies.length)];
  for (let node = weights.length - 2; node >= 0; node--) depths[node] = depths[parents[node]] + 1;
  leaves.forEach((key, leaf) => (lengths[key % 2 ** 17] = depths[leaf]));
  return lengths;
}

export function packWords(words: Uint16Array): Uint8Array {
  const all = new Int32Array(65537);
  for (let at = 0; at < words.length; at++) all[words[at]]++;
  const [lowest, repeat] = [all.findIndex(Boolean), all.findLastIndex(Boolean) + 1];
  all[repeat] = 1;
  const lengths = lengthsFor(all.subarray(0, repeat + 1));
  const { firsts } = canonical(lengths);
  const codes = new Float64Array(lengths.length).map((_, symbol) => firsts[lengths[symbol]]++);

  // A Huffman code is never longer in all than a plain one of 17 bits.
  const packed = new Uint8Array(HEADER_BYTES + 2 * lengths.length + 3 * words.length + 8);
  let place = 8 * HEADER_BYTES;
  function put(code: number, length: number): void {
    if (length > 16) put(Math.floor(code / 65536), length - 16);
    const count = Math.min(16, length);
    const bits = (code & 65535) << (24 - count - (place & 7));
    for (let byte = 0; byte < 3; byte++) packed[(place >>> 3) + byte] |= bits >> (16 - 8 * byte);
    place += count;
  }
  for (let symbol = lowest, run = 1; symbol <= repeat; symbol += run, run = 1) {
    while (lengths[symbol] === 0 && lengths[symbol + run] === 0 && run < 261) run++;
    if (run >= 6) put((LONG_GAP << 8) | (run - 6), 14);
    else put(run > 1 ? SHORT_GAP + run - 2 : lengths[symbol], 6);
  }
  const start = (place = 8 * Math.ceil(place / 8));
  for (let at = 0, run = 1; at < words.length; at += run, run = 1) {
    const word = words[at];
    while (words[at + run] === word && run < 256) run++;
    const isRepeated = lengths[repeat] + 8 < (run - 1) * lengths[word];
    for (let left = isRepeated ? 1 : run; left > 0; left--) put(codes[word], lengths[word]);
    if (isRepeated) put(codes[repeat] * 256 + run - 1, lengths[repeat] + 8);
  }
  packed.set(bytesOf(Int32Array.of(lowest, repeat, start / 8 - HEADER_BYTES, place - start)));
  return packed.subarray(0, Math.ceil(place / 8));
}
