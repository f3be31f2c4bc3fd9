/** Writes deflate blocks (RFC 1951, section 3.2). */
import {
  DISTANCE_SYMBOLS,
  distanceExtraBits,
  distanceOf,
  distanceSymbol,
  END_OF_BLOCK,
  lengthExtraBits,
  lengthOf,
  lengthSymbol,
  MIN_MATCH,
  type SymbolCounts,
} from './alphabet.js';
import { canonicalCodes, codeLengths } from './huffman.js';

const HEADER_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const FIXED_MAIN = new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280);
const FIXED_DISTANCES = new Uint8Array(DISTANCE_SYMBOLS).fill(5);

type Field = [value: number, bits: number];

/** Code lengths with their repeats folded: each a symbol and its extra bits. */
function foldRepeats(lengths: number[]): [symbol: number, extra: Field][] {
  const folded: [number, Field][] = [];
  for (let at = 0; at < lengths.length;) {
    const length = lengths[at];
    let run = 1;
    while (lengths[at + run] === length && run < (length === 0 ? 138 : 6)) run++;
    if (run < 3 || (length > 0 && lengths[at - 1] !== length)) {
      run = 1;
      folded.push([length, [0, 0]]);
    } else if (length > 0) folded.push([16, [run - 3, 2]]);
    else folded.push(run < 11 ? [17, [run - 3, 3]] : [18, [run - 11, 7]]);
    at += run;
  }
  return folded;
}

function describeCodes(main: Uint8Array, distances: Uint8Array): Field[] {
  const mainUsed = main.findLastIndex(Boolean) + 1;
  const distancesUsed = distances.findLastIndex(Boolean) + 1;
  const folded = foldRepeats([...main.subarray(0, mainUsed), ...distances.subarray(0, distancesUsed)]);
  const counts = new Uint32Array(HEADER_ORDER.length);
  for (const [symbol] of folded) counts[symbol]++;
  const lengths = codeLengths(counts, 7);
  const codes = canonicalCodes(lengths);
  const listed = HEADER_ORDER.slice(
    0,
    Math.max(4, HEADER_ORDER.findLastIndex((symbol) => lengths[symbol] > 0) + 1),
  );

  const fields: Field[] = [
    [mainUsed - 257, 5],
    [distancesUsed - 1, 5],
    [listed.length - 4, 4],
  ];
  for (const symbol of listed) fields.push([lengths[symbol], 3]);
  for (const [symbol, extra] of folded) fields.push([codes[symbol], lengths[symbol]], extra);
  return fields;
}

function bitsFor(counts: Uint32Array, lengths: Uint8Array): number {
  let bits = 0;
  for (let symbol = 0; symbol < counts.length; symbol++) bits += counts[symbol] * lengths[symbol];
  return bits;
}

export class BlockWriter {
  /** The whole bytes written so far. */
  length = 0;
  private pending = 0;
  private pendingBits = 0;

  constructor(private readonly output: Uint8Array) {}

  /** Writes a parsed block with its own codes or, where that is shorter, with the fixed ones. */
  writeBlock(block: Uint8Array, steps: Int32Array, counts: SymbolCounts, last: boolean): void {
    const main = codeLengths(counts.main, 15);
    const distances = codeLengths(counts.distances, 15);
    const header = describeCodes(main, distances);
    const ownBits = header.reduce(
      (bits, field) => bits + field[1],
      bitsFor(counts.main, main) + bitsFor(counts.distances, distances),
    );
    const fixed = bitsFor(counts.main, FIXED_MAIN) + bitsFor(counts.distances, FIXED_DISTANCES) <= ownBits;
    this.put(Number(last) | (fixed ? 2 : 4), 3);
    if (fixed) {
      this.writeSteps(block, steps, FIXED_MAIN, FIXED_DISTANCES);
      return;
    }
    for (const [value, bits] of header) this.put(value, bits);
    this.writeSteps(block, steps, main, distances);
  }

  /** Ends on a whole byte. If more is to follow, an empty stored block pads the way there. */
  finish(last: boolean): void {
    if (!last) this.put(0, 3);
    this.put(0, -this.pendingBits & 7);
    if (last) return;
    this.put(0, 16);
    this.put(0xffff, 16);
  }

  private writeSteps(block: Uint8Array, steps: Int32Array, main: Uint8Array, distances: Uint8Array): void {
    const mainCodes = canonicalCodes(main);
    const distanceCodes = canonicalCodes(distances);
    for (let at = 0; at < block.length; at += lengthOf(steps[at])) {
      const length = lengthOf(steps[at]);
      const symbol = length === 1 ? block[at] : lengthSymbol(length);
      this.put(mainCodes[symbol], main[symbol]);
      if (length === 1) continue;
      const distance = distanceOf(steps[at]);
      const far = distanceSymbol(distance);
      this.put(length - MIN_MATCH, lengthExtraBits(length));
      this.put(distanceCodes[far], distances[far]);
      this.put(distance - 1, distanceExtraBits(distance));
    }
    this.put(mainCodes[END_OF_BLOCK], main[END_OF_BLOCK]);
  }

  /** Appends the low `bits` of a value, 16 at most. Two bytes are always stored, to save a loop. */
  private put(value: number, bits: number): void {
    const pending = this.pending | ((value & ((1 << bits) - 1)) << this.pendingBits);
    const total = this.pendingBits + bits;
    this.output[this.length] = pending;
    this.output[this.length + 1] = pending >> 8;
    this.length += total >> 3;
    this.pending = pending >> (total & 24);
    this.pendingBits = total & 7;
  }
}
