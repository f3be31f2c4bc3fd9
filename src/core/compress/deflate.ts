/**
 * Deflate for rows of palette indices.
 *
 * A dithered picture is full of short, distant matches that cost more bits than the literals they replace. zlib
 * takes them all the same; this encoder prices every choice, and its files are about a tenth smaller in less time.
 * It also runs on the pool, and writes the same bytes in Node and in a page.
 */
import type { Job } from '../parallel/job.js';
import { chunkRange, type Task } from '../parallel/task.js';
import { BlockWriter } from './block-writer.js';
import { MATCHES_KEPT, MatchFinder } from './matches.js';
import { guessCounts, Parser } from './parse.js';

/** A block has its own codes; a chunk is one thread's work, and can match into the chunk before it. */
const BLOCK_BYTES = 32768;
const CHUNK_BYTES = 131072;
/** No parse is dearer than 16 bits a byte, and none that is written comes near. */
const CHUNK_ROOM = 2 * CHUNK_BYTES + 64;

interface Input {
  data: Uint8Array;
  stride: number;
  effort: number;
  output: Uint8Array;
  lengths: Int32Array;
}

export const deflateTask: Task<Input> = {
  name: 'deflate',
  prepare({ data, stride, effort, output, lengths }: Input): (chunk: number) => void {
    const finder = new MatchFinder(data, stride, Math.round(1.6 ** (effort - 2)) + 1);
    const passes = Math.max(1, Math.floor(effort / 2) - 1);
    const parser = new Parser(BLOCK_BYTES);
    const matches = new Int32Array((MATCHES_KEPT + 1) * BLOCK_BYTES);

    return (chunk: number): void => {
      const [first, last] = chunkRange(chunk, CHUNK_BYTES, data.length);
      const writer = new BlockWriter(output.subarray(chunk * CHUNK_ROOM, (chunk + 1) * CHUNK_ROOM));
      finder.restart(first);
      let counts = guessCounts(data.subarray(first, Math.min(last, first + BLOCK_BYTES)));
      for (let start = first; start < last; start += BLOCK_BYTES) {
        const end = Math.min(last, start + BLOCK_BYTES);
        const block = data.subarray(start, end);
        const written = finder.find(start, end, matches);
        for (let pass = start === first ? -1 : 0; pass < passes; pass++)
          counts = parser.parse(block, matches, written, counts);
        writer.writeBlock(block, parser.steps, counts, end === data.length);
      }
      writer.finish(last === data.length);
      lengths[chunk] = writer.length;
    };
  },
};

/**
 * `data` is in the arena, not empty, and in rows of `stride` bytes. The pieces, also in the arena, make one raw
 * deflate stream. `meanwhile` runs on the caller's thread as the workers start.
 */
export async function deflate(
  job: Job,
  data: Uint8Array,
  stride: number,
  effort: number,
  meanwhile?: () => void,
): Promise<Uint8Array[]> {
  const chunks = Math.ceil(data.length / CHUNK_BYTES);
  const output = job.allocate(Uint8Array, chunks * CHUNK_ROOM);
  const lengths = job.allocate(Int32Array, chunks);
  await job.run(deflateTask, { data, stride, effort, output, lengths }, chunks, { until: 0.99, meanwhile });
  return Array.from(lengths, (length, chunk) =>
    output.subarray(chunk * CHUNK_ROOM, chunk * CHUNK_ROOM + length),
  );
}
