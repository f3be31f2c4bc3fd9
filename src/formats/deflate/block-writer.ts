/** Writes deflate blocks (RFC 1951, section 3.2). */
import type { Loops } from '../../core/runtime/machine.js';
import type { Job } from '../../core/runtime/job.js';
import {
  DISTANCE_SYMBOLS,
  END_OF_BLOCK,
  FIRST_DISTANCE,
  SYMBOLS,
} from '../../core/coding/alphabet.kernel.js';
import { HUFFMAN_WORK_LENGTH } from './huffman.kernel.js';
import { putBits } from './parse.kernel.js';
import * as parseLoops from './parse.kernel.js';
import * as huffmanLoops from './huffman.kernel.js';

const HEADER_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const FIXED_LENGTHS = new Uint8Array(SYMBOLS)
  .fill(8)
  .fill(9, 144, 256)
  .fill(7, 256, 280)
  .fill(5, FIRST_DISTANCE);
/** A block of fewer steps than this may do better with the fixed codes, which need no header. */
const SMALL_BLOCK = 4096;

/** An alphabet's counts, code lengths and codes. */
interface Alphabet {
  counts: Int32Array;
  lengths: Uint8Array;
  codes: Int32Array;
}

export interface WriterMemory {
  symbols: Alphabet;
  header: Alphabet;
  work: Int32Array;
}

export function allocateWriter(job: Job): WriterMemory {
  const alphabet = (size: number): Alphabet => ({
    counts: job.allocate(Int32Array, size),
    lengths: job.allocate(Uint8Array, size),
    codes: job.allocate(Int32Array, size),
  });
  return {
    symbols: alphabet(SYMBOLS),
    header: alphabet(HEADER_ORDER.length),
    work: job.allocate(Int32Array, HUFFMAN_WORK_LENGTH),
  };
}

/** Calls back with code lengths, their repeats folded: each a symbol and its extra bits. */
function foldRepeats(
  lengths: number[],
  emit: (symbol: number, extra: number, extraBits: number) => void,
): void {
  for (let at = 0, run: number; at < lengths.length; at += run) {
    const length = lengths[at];
    for (run = 1; lengths[at + run] === length && run < (length === 0 ? 138 : 6);) run++;
    if (run < 3 || (length > 0 && lengths[at - 1] !== length)) {
      run = 1;
      emit(length, 0, 0);
    } else if (length > 0) emit(16, run - 3, 2);
    else if (run < 11) emit(17, run - 3, 3);
    else emit(18, run - 11, 7);
  }
}

export class BlockWriter {
  /** In bits. */
  private position = 0;

  constructor(
    private readonly loops: Loops,
    private readonly memory: WriterMemory,
    private readonly output: Uint8Array,
  ) {
    output[0] = 0;
  }

  /** Writes listed steps, whose symbols `counted` counts, as one block. */
  writeBlock(paths: readonly Int32Array[], counted: Int32Array, last: boolean): void {
    const { counts, lengths, codes } = this.memory.symbols;
    counts.set(counted);
    counts[END_OF_BLOCK] = 1;
    const steps = paths.reduce((total, path) => total + path.length, 0);
    const start = this.position;
    const firstByte = this.output[start >> 3];
    const fixedBits = steps < SMALL_BLOCK ? this.useFixedCodes() : Infinity;
    const ownBits = this.assignCodes(15);
    this.put(Number(last) | 4, 3);
    this.describeCodes();
    if (fixedBits < ownBits + this.position - start) {
      this.useFixedCodes();
      this.position = start;
      this.output[start >> 3] = firstByte;
      this.put(Number(last) | 2, 3);
    }
    const { writeSteps } = this.loops(parseLoops);
    for (const path of paths)
      this.position = writeSteps(path, path.length, codes, lengths, this.output, this.position);
    this.put(codes[END_OF_BLOCK], lengths[END_OF_BLOCK]);
  }

  /** Ends on a whole byte, and returns the length. If more is to follow, an empty stored block pads the way there. */
  finish(last: boolean): number {
    if (!last) {
      this.put(0, 3);
      this.put(0, 16 + (-this.position & 7));
      this.put(0xffff, 16);
    }
    return Math.ceil(this.position / 8);
  }

  private useFixedCodes(): number {
    this.memory.symbols.lengths.set(FIXED_LENGTHS);
    return this.assignCodes(0);
  }

  private assignCodes(maxLength: number): number {
    const { counts, lengths, codes } = this.memory.symbols;
    const assign = (first: number, size: number): number =>
      this.loops(huffmanLoops).assignCodes(
        counts.subarray(first),
        size,
        maxLength,
        lengths.subarray(first),
        codes.subarray(first),
        this.memory.work,
      );
    return assign(0, FIRST_DISTANCE) + assign(FIRST_DISTANCE, DISTANCE_SYMBOLS);
  }

  private describeCodes(): void {
    const { symbols, header, work } = this.memory;
    const [main, distances] = [
      symbols.lengths.subarray(0, FIRST_DISTANCE),
      symbols.lengths.subarray(FIRST_DISTANCE),
    ].map((lengths) => Array.from(lengths.subarray(0, lengths.findLastIndex(Boolean) + 1)));
    const all = main.concat(distances);
    const { counts, lengths, codes } = header;
    counts.fill(0);
    foldRepeats(all, (symbol) => counts[symbol]++);
    this.loops(huffmanLoops).assignCodes(counts, counts.length, 7, lengths, codes, work);
    const listed = Math.max(4, HEADER_ORDER.findLastIndex((symbol) => lengths[symbol] > 0) + 1);

    this.put(main.length - 257, 5);
    this.put(distances.length - 1, 5);
    this.put(listed - 4, 4);
    for (const symbol of HEADER_ORDER.slice(0, listed)) this.put(lengths[symbol], 3);
    foldRepeats(all, (symbol, extra, extraBits) =>
      this.put(codes[symbol] | (extra << lengths[symbol]), lengths[symbol] + extraBits),
    );
  }

  private put(value: number, bits: number): void {
    this.position = putBits(this.output, this.position, value, bits);
  }
}
