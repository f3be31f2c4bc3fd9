/**
 * Deflate for rows of palette indices.
 *
 * A dithered picture is full of short, distant matches that cost more bits than the literals they replace. zlib
 * takes them all the same; this encoder prices every choice, and its files are about a tenth smaller in less time.
 * It also runs on the pool, and writes the same bytes in Node and in a page.
 */
import type { Job } from '../../core/runtime/job.js';
import { chunkRange, type Task, type Thread } from '../../core/runtime/task.js';
import { allocateWriter, BlockWriter, type WriterMemory } from './block-writer.js';
import { HISTORY_LENGTH } from './matches.kernel.js';
import { PRICES_LENGTH } from './parse.kernel.js';
import * as parseLoops from './parse.kernel.js';
import * as matchesLoops from './matches.kernel.js';

/** A block has its own codes; a chunk is one thread's work, and can match into the chunk before it. */
const BLOCK_BYTES = 32768;
const CHUNK_BYTES = 131072;
/** No parse is dearer than 16 bits a byte, and none that is written comes near. */
const CHUNK_ROOM = 2 * CHUNK_BYTES + 64;

/** How many earlier places are tried for a match, by effort. */
const DEPTHS = [1, 1, 1, 2, 2, 3, 5, 8, 16, 32];

interface Scratch extends WriterMemory {
  history: Int32Array;
  matches: Int32Array;
  prices: Int32Array;
  toEnd: Int32Array;
  steps: Int32Array;
}

interface Input {
  data: Uint8Array;
  stride: number;
  effort: number;
  scratch: Scratch[];
  output: Uint8Array;
  lengths: Int32Array;
}

export const deflateTask: Task<Input> = {
  name: 'deflate',
  prepare(
    { data, stride, effort, scratch, output, lengths }: Input,
    { loops, index }: Thread,
  ): (chunk: number) => void {
    const { history, matches, prices, toEnd, steps, symbols } = scratch[index];
    const passes = Math.max(1, Math.floor(effort / 2) - 1);

    /** Parses at the prices of the last counts, and counts again. */
    function parse(block: Uint8Array): void {
      loops(parseLoops).priceSymbols(symbols.counts, prices);
      loops(parseLoops).parseBlock(block, block.length, matches, prices, toEnd, steps);
      loops(parseLoops).countSymbols(block, block.length, steps, symbols.counts);
    }

    return (chunk: number): void => {
      const [first, last] = chunkRange(chunk, CHUNK_BYTES, data.length);
      const writer = new BlockWriter(loops, scratch[index], output.subarray(chunk * CHUNK_ROOM));
      loops(matchesLoops).primeWindow(data, first, history);
      for (let start = first; start < last; start += BLOCK_BYTES) {
        const end = Math.min(last, start + BLOCK_BYTES);
        const block = data.subarray(start, end);
        const drawn = loops(matchesLoops).findMatches(
          data,
          start,
          end,
          stride,
          DEPTHS[effort - 1],
          history,
          matches,
        );
        if (start === first) {
          loops(parseLoops).countBytes(block, block.length, symbols.counts);
          parse(block);
        }
        for (let pass = 0; pass < passes + (drawn ? 2 : 0); pass++) parse(block);
        writer.writeBlock(block, steps, end === data.length);
      }
      lengths[chunk] = writer.finish(last === data.length);
    };
  },
};

/**
 * `data` is in the arena, not empty, and in rows of `stride` bytes. The pieces, also in the arena, make one raw
 * deflate stream.
 */
export async function deflate(
  job: Job,
  data: Uint8Array,
  stride: number,
  effort: number,
): Promise<Uint8Array[]> {
  const chunks = Math.ceil(data.length / CHUNK_BYTES);
  const output = job.allocate(Uint8Array, chunks * CHUNK_ROOM);
  const lengths = job.allocate(Int32Array, chunks);
  const scratch = job.perThread((): Scratch => ({
    ...allocateWriter(job),
    history: job.allocate(Int32Array, HISTORY_LENGTH),
    matches: job.allocate(Int32Array, 2 * BLOCK_BYTES),
    prices: job.allocate(Int32Array, PRICES_LENGTH),
    toEnd: job.allocate(Int32Array, BLOCK_BYTES + 1).fill(0),
    steps: job.allocate(Int32Array, BLOCK_BYTES),
  }));
  await job.run(deflateTask, { data, stride, effort, scratch, output, lengths }, chunks, {
    until: 0.99,
  });
  return Array.from(lengths, (length, chunk) =>
    output.subarray(chunk * CHUNK_ROOM, chunk * CHUNK_ROOM + length),
  );
}
