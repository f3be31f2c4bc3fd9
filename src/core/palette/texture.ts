/**
 * How busy each part of a picture is. Texture hides error, so busy parts count for less when the palette is built,
 * and need less dither.
 */
import type { PackedImage } from '../image.js';
import type { Job } from '../runtime/job.js';
import { chunkRange, type Task, type Thread } from '../runtime/task.js';
import * as textureLoops from './texture.kernel.js';

/** Texture is measured in blocks of 4×4 pixels. */
export const BLOCK_BITS = 2;

export interface Texture {
  readonly blocksAcross: number;
  /** How much error shows in each block: 1 where it is smooth, falling towards 0 as contrast rises. */
  readonly exposure: Float32Array;
  /** How much each block is prone to banding: 1 where it is smooth, falling towards 0 as fine grain rises. */
  readonly smoothness: Float32Array;
}

interface Input extends Texture {
  image: PackedImage;
  /** For each thread, the sums of three rows of blocks. */
  scratch: Int32Array[][];
}

const ROWS_PER_CHUNK = 32;

function blockRowsOf({ height }: PackedImage): number {
  return Math.ceil(height / (1 << BLOCK_BITS));
}

export const textureTask: Task<Input> = {
  name: 'texture',
  prepare(
    { image, blocksAcross, exposure, smoothness, scratch }: Input,
    { loops, index }: Thread,
  ): (chunk: number) => void {
    const blockRows = blockRowsOf(image);
    const sumsOf = (row: number): Int32Array => scratch[index][(row + 3) % 3];
    const measure = (row: number): void =>
      loops(textureLoops).measureBlocks(
        image.pixels,
        image.width,
        image.height,
        Math.max(0, Math.min(blockRows - 1, row)),
        sumsOf(row),
      );

    return (chunk: number): void => {
      const [first, end] = chunkRange(chunk, ROWS_PER_CHUNK, blockRows);
      measure(first - 1);
      measure(first);
      for (let row = first; row < end; row++) {
        measure(row + 1);
        const at = row * blocksAcross;
        loops(textureLoops).finishTextureRow(
          sumsOf(row - 1),
          sumsOf(row),
          sumsOf(row + 1),
          blocksAcross,
          exposure.subarray(at),
          smoothness.subarray(at),
        );
      }
    };
  },
};

export async function measureTexture(job: Job, image: PackedImage, until: number): Promise<Texture> {
  const blocksAcross = Math.ceil(image.width / (1 << BLOCK_BITS));
  const blocks = blocksAcross * blockRowsOf(image);
  const texture = {
    blocksAcross,
    exposure: job.allocate(Float32Array, blocks),
    smoothness: job.allocate(Float32Array, blocks),
  };
  const scratch = job.perThread(() => [0, 1, 2].map(() => job.allocate(Int32Array, 3 * blocksAcross)));
  await job.run(textureTask, { ...texture, image, scratch }, Math.ceil(blockRowsOf(image) / ROWS_PER_CHUNK), {
    until,
  });
  return texture;
}
