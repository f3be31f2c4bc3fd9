/** The first half of deflate: the data is cut into pieces, and the cheapest steps through each are found. */
import { SYMBOLS } from '../../core/coding/alphabet.kernel.js';
import { PRICES_LENGTH } from '../../core/coding/prices.kernel.js';
import type { Job } from '../../core/runtime/job.js';
import { chunkRange, type Task, type Thread } from '../../core/runtime/task.js';
import { HISTORY_LENGTH } from './matches.kernel.js';
import { RECORD_LENGTH, RUN_HISTORY_LENGTH } from './runs.kernel.js';
import * as pricesLoops from '../../core/coding/prices.kernel.js';
import * as countsLoops from './counts.kernel.js';
import * as matchesLoops from './matches.kernel.js';
import * as parseLoops from './parse.kernel.js';
import * as runsLoops from './runs.kernel.js';

/** A piece has its own prices; a chunk is one thread's work, and can match into the chunk before it. */
const PIECE_BYTES = 32768;
const CHUNK_BYTES = 4 * PIECE_BYTES;

/** How many earlier places are tried for a match, by effort. */
const DEPTHS = [1, 1, 1, 2, 2, 3, 5, 8, 16, 32];

/** The search by runs is taken from this effort on, and at any effort where so few bytes start a run. */
const THOROUGH = 8;
const RUN_SHARE = 0.35;
const MOST_RUN_DEPTH = 64;

/** A piece of fewer steps than this says too little about prices, and those before it keep their say. */
const FEW_STEPS = 4000;

/** Both arrays are in the arena. */
export interface Piece {
  readonly path: Int32Array;
  readonly counts: Int32Array;
}

interface Scratch {
  history: Int32Array;
  matches: Int32Array;
  prices: Int32Array;
  toEnd: Int32Array;
  steps: Int32Array;
  earlier: Int32Array;
  expected: Int32Array;
}

interface Input {
  data: Uint8Array;
  stride: number;
  effort: number;
  scratch: Scratch[];
  /** Each piece's steps start where its bytes do. */
  paths: Int32Array;
  lengths: Int32Array;
  counts: Int32Array;
}

export const parseTask: Task<Input> = {
  name: 'parse',
  prepare(input: Input, { loops, index }: Thread): (chunk: number) => void {
    const { data, stride, effort, paths, lengths } = input;
    const { history, matches, prices, toEnd, steps, earlier, expected } = input.scratch[index];
    const { primeWindow, findMatches } = loops(matchesLoops);
    const { countRuns, primeRuns, findRunMatches, parseRuns } = loops(runsLoops);
    const { countBytes, parseBlock, listSteps } = loops(parseLoops);
    const { addCounts } = loops(countsLoops);

    /** Searches a piece, and gives the way to parse it at the prices of the moment. */
    function search(start: number, bytes: Uint8Array, runDepth: number): () => void {
      const end = start + bytes.length;
      if (runDepth === 0) {
        findMatches(data, start, end, stride, DEPTHS[effort - 1], history, matches);
        return () => parseBlock(bytes, bytes.length, matches, prices, toEnd, steps);
      }
      const listed = findRunMatches(start, end, stride, runDepth, matches);
      return () => parseRuns(bytes, bytes.length, matches, listed, prices, toEnd, steps);
    }

    return (chunk: number): void => {
      const [first, last] = chunkRange(chunk, CHUNK_BYTES, data.length);
      const byRuns = effort >= THOROUGH || countRuns(data, first, last) < RUN_SHARE * (last - first);
      const runDepth = byRuns ? Math.min(MOST_RUN_DEPTH, 4 * DEPTHS[effort - 1]) : 0;
      const passes = Math.max(1, Math.floor(effort / 2) - 1);
      (byRuns ? primeRuns : primeWindow)(data, first, history);
      countBytes(data.subarray(first), Math.min(last - first, PIECE_BYTES), expected);
      earlier.fill(0);
      for (let start = first; start < last; start += PIECE_BYTES) {
        const piece = start / PIECE_BYTES;
        const bytes = data.subarray(start, start + PIECE_BYTES);
        const counts = input.counts.subarray(piece * SYMBOLS);
        const parse = search(start, bytes, runDepth);
        for (let left = passes + Number(start === first); left > 0; left--) {
          loops(pricesLoops).priceSymbols(expected, prices);
          parse();
          lengths[piece] = listSteps(bytes, bytes.length, steps, paths.subarray(start), counts);
          if (lengths[piece] < FEW_STEPS) addCounts(counts, earlier, expected);
          else expected.set(counts.subarray(0, SYMBOLS));
        }
        earlier.set(expected);
      }
    };
  },
};

export async function parsePieces(
  job: Job,
  data: Uint8Array,
  stride: number,
  effort: number,
): Promise<Piece[]> {
  const lengths = job.allocate(Int32Array, Math.ceil(data.length / PIECE_BYTES));
  const paths = job.allocate(Int32Array, data.length);
  const counts = job.allocate(Int32Array, lengths.length * SYMBOLS);
  const scratch = job.perThread((): Scratch => ({
    history: job.allocate(Int32Array, Math.max(HISTORY_LENGTH, RUN_HISTORY_LENGTH)),
    matches: job.allocate(Int32Array, RECORD_LENGTH * PIECE_BYTES),
    prices: job.allocate(Int32Array, PRICES_LENGTH),
    toEnd: job.allocate(Int32Array, PIECE_BYTES + 1).fill(0),
    steps: job.allocate(Int32Array, PIECE_BYTES),
    earlier: job.allocate(Int32Array, SYMBOLS),
    expected: job.allocate(Int32Array, SYMBOLS),
  }));
  const input = { data, stride, effort, scratch, paths, lengths, counts };
  await job.run(parseTask, input, Math.ceil(data.length / CHUNK_BYTES), { until: 0.99 });
  return Array.from(lengths, (length, piece) => ({
    path: paths.subarray(piece * PIECE_BYTES, piece * PIECE_BYTES + length),
    counts: counts.subarray(piece * SYMBOLS, (piece + 1) * SYMBOLS),
  }));
}
