/** Moves bits to where the score sees error: it counts the worst places for much more than the rest. */
import type { PackedImage } from '../image.js';
import { BLOCK_BITS } from '../palette/texture.js';
import type { ErrorMap } from '../score/judge.js';

/** A block's importance changes by this power of its error, taken against the usual one. */
const RESPONSE = 0.4;
/** However little error a block has, it is taken to have this share of the usual. */
const FLOOR = 0.3;
const LEAST_IMPORTANCE = 0.1;
const MOST_IMPORTANCE = 8;

function errorsByBlock({ width, height }: PackedImage, maps: readonly ErrorMap[]): Float32Array {
  const [across, down] = [width, height].map((side) => Math.ceil(side / (1 << BLOCK_BITS)));
  const errors = new Float32Array(across * down);
  for (const { scale, width: stride, map } of maps) {
    for (let row = 0; row < down; row++) {
      const start = (Math.min(height - 1, (row << BLOCK_BITS) + 1) >> scale) * stride;
      for (let column = 0; column < across; column++)
        errors[row * across + column] +=
          map[start + (Math.min(width - 1, (column << BLOCK_BITS) + 1) >> scale)];
    }
  }
  return errors;
}

/** Changes `importance` in place. The usual error is that at which the errors lie, so empty margins do not count. */
export function reweigh(importance: Float32Array, image: PackedImage, maps: readonly ErrorMap[]): void {
  const errors = errorsByBlock(image, maps);
  let [total, roots] = [0, 0];
  for (let block = 0; block < errors.length; block++) {
    total += errors[block];
    roots += Math.sqrt(errors[block]);
  }
  if (total === 0) return;
  const usual = (total / roots) ** 2;
  for (let block = 0; block < errors.length; block++) {
    const wanted = importance[block] * ((errors[block] / usual + FLOOR) / (1 + FLOOR)) ** RESPONSE;
    importance[block] = Math.min(MOST_IMPORTANCE, Math.max(LEAST_IMPORTANCE, wanted));
  }
}
