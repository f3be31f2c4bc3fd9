/**
 * How busy each part of a picture is. Texture hides error, so busy parts count for less when the palette is built,
 * and need less dither.
 */
import { alphaOf, type PackedImage } from '../image.js';
import type { Job } from '../parallel/job.js';
import { chunkRange, type Task } from '../parallel/task.js';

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
}

const ROWS_PER_CHUNK = 32;
/** The contrast and the grain, in 8-bit levels, at which exposure and smoothness have fallen to a half. */
const HALF_CONTRAST = 5;
const HALF_GRAIN = 0.7;

/** From 0 to 1020, over mid-grey. */
function brightness(colour: number): number {
  const opaque = (colour & 255) + ((colour >> 7) & 510) + ((colour >> 16) & 255);
  return alphaOf(colour) === 255 ? opaque : 510 + (((opaque - 510) * alphaOf(colour)) >> 8);
}

/** For each block of a row: the sums over its 2×2 quads of brightness, its square, and the grain. */
function measureBlocks({ width, height, pixels }: PackedImage, blockRow: number, sums: Float64Array): void {
  sums.fill(0);
  for (let half = 0; half < 2; half++) {
    const y = Math.min(height - 1, (blockRow << BLOCK_BITS) + 2 * half);
    const upper = y * width;
    const lower = Math.min(height - 1, y + 1) * width;
    for (let quad = 0, quads = (2 * sums.length) / 3; quad < quads; quad++) {
      const left = Math.min(width - 1, 2 * quad);
      const right = Math.min(width - 1, left + 1);
      const falling = brightness(pixels[upper + left]) + brightness(pixels[lower + right]);
      const rising = brightness(pixels[upper + right]) + brightness(pixels[lower + left]);
      const at = 3 * (quad >> 1);
      sums[at] += falling + rising;
      sums[at + 1] += (falling + rising) * (falling + rising);
      // The two diagonals agree on any even slope, and along any level or upright edge.
      sums[at + 2] += Math.abs(falling - rising);
    }
  }
}

function blockRowsOf({ height }: PackedImage): number {
  return Math.ceil(height / (1 << BLOCK_BITS));
}

export const textureTask: Task<Input> = {
  name: 'texture',
  prepare({ image, blocksAcross, exposure, smoothness }: Input): (chunk: number) => void {
    const blockRows = blockRowsOf(image);
    let [above, level, below] = [0, 1, 2].map(() => new Float64Array(3 * blocksAcross));
    const columns = new Float64Array(3 * blocksAcross);

    function finishRow(row: number): void {
      for (let at = 0; at < columns.length; at++) columns[at] = above[at] + level[at] + below[at];
      for (let block = 0; block < blocksAcross; block++) {
        // The 36 quads of the block and its eight neighbours, in 8-bit levels.
        const here = 3 * block;
        const left = Math.max(0, here - 3);
        const right = Math.min(columns.length - 3, here + 3);
        const mean = (columns[left] + columns[here] + columns[right]) / (36 * 16);
        const variance =
          (columns[left + 1] + columns[here + 1] + columns[right + 1]) / (36 * 256) - mean * mean;
        const grain = (columns[left + 2] + columns[here + 2] + columns[right + 2]) / (36 * 4 * HALF_GRAIN);
        exposure[row * blocksAcross + block] = 1 / (1 + variance / (HALF_CONTRAST * HALF_CONTRAST));
        smoothness[row * blocksAcross + block] = 1 / (1 + grain * grain);
      }
    }

    return (chunk: number): void => {
      const [first, end] = chunkRange(chunk, ROWS_PER_CHUNK, blockRows);
      measureBlocks(image, Math.max(0, first - 1), level);
      measureBlocks(image, first, below);
      for (let row = first; row < end; row++) {
        [above, level, below] = [level, below, above];
        measureBlocks(image, Math.min(blockRows - 1, row + 1), below);
        finishRow(row);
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
  await job.run(textureTask, { ...texture, image }, Math.ceil(blockRowsOf(image) / ROWS_PER_CHUNK), {
    until,
  });
  return texture;
}
