/**
 * Deflate for rows of palette indices.
 *
 * A dithered picture is full of short, distant matches that cost more bits than the literals they replace. zlib
 * takes them all the same; this encoder prices every choice, and its files are about a tenth smaller in less time.
 * It also runs on the pool, and writes the same bytes in Node and in a page.
 */
import { SYMBOLS } from '../../core/coding/alphabet.kernel.js';
import type { Job } from '../../core/runtime/job.js';
import type { Task, Thread } from '../../core/runtime/task.js';
import { allocateWriter, BlockWriter, type WriterMemory } from './block-writer.js';
import { parsePieces, type Piece } from './pieces.js';
import * as countsLoops from './counts.kernel.js';

/** Pieces that share one set of codes. */
interface Block {
  readonly paths: Int32Array[];
  readonly counts: Int32Array;
  steps: number;
}

/** A stretch of blocks is one thread's work, and ends on a whole byte. */
const STRETCH_STEPS = 60_000;
const MOST_BLOCK_STEPS = 250_000;
/** No step takes more than 48 bits, and no header more than this. */
const STEP_BYTES = 6;
const HEADER_BYTES = 640;

interface Input {
  stretches: Block[][];
  writers: WriterMemory[];
  outputs: Uint8Array[];
  lengths: Int32Array;
}

export const writeBlocksTask: Task<Input> = {
  name: 'write blocks',
  prepare(
    { stretches, writers, outputs, lengths }: Input,
    { loops, index }: Thread,
  ): (stretch: number) => void {
    return (stretch: number): void => {
      const writer = new BlockWriter(loops, writers[index], outputs[stretch]);
      const blocks = stretches[stretch];
      const last = stretch === stretches.length - 1;
      for (const block of blocks)
        writer.writeBlock(block.paths, block.counts, last && block === blocks.at(-1));
      lengths[stretch] = writer.finish(last);
    };
  },
};

/** A piece joins the block before it unless codes of its own would pay for their header. It uses up their counts. */
function joinPieces(job: Job, pieces: readonly Piece[]): Block[] {
  const { addCounts, estimateBits } = job.thread.loops(countsLoops);
  const joined = job.allocate(Int32Array, SYMBOLS);
  const blocks: Block[] = [];
  for (const { path, counts } of pieces) {
    const open = blocks.at(-1);
    if (open) addCounts(open.counts, counts, joined);
    if (
      open &&
      open.steps < MOST_BLOCK_STEPS &&
      estimateBits(joined) < estimateBits(open.counts) + estimateBits(counts)
    ) {
      open.paths.push(path);
      open.counts.set(joined);
      open.steps += path.length;
    } else blocks.push({ paths: [path], counts, steps: path.length });
  }
  return blocks;
}

const stepsOf = (blocks: readonly Block[]): number => blocks.reduce((total, { steps }) => total + steps, 0);

/**
 * `data` is in the arena, not empty, and in rows of `stride` bytes. The parts, also in the arena, make one raw
 * deflate stream.
 */
export async function deflate(
  job: Job,
  data: Uint8Array,
  stride: number,
  effort: number,
): Promise<Uint8Array[]> {
  const stretches: Block[][] = [[]];
  for (const block of joinPieces(job, await parsePieces(job, data, stride, effort))) {
    if (stepsOf(stretches[stretches.length - 1]) >= STRETCH_STEPS) stretches.push([]);
    stretches[stretches.length - 1].push(block);
  }
  const outputs = stretches.map((blocks) =>
    job.allocate(Uint8Array, STEP_BYTES * stepsOf(blocks) + HEADER_BYTES * blocks.length),
  );
  const lengths = job.allocate(Int32Array, stretches.length);
  const writers = job.perThread(() => allocateWriter(job));
  await job.run(writeBlocksTask, { stretches, writers, outputs, lengths }, stretches.length);
  return outputs.map((output, stretch) => output.subarray(0, lengths[stretch]));
}
