/** What an error counts for in each block of a frame: texture hides it, and it counts for as long as it will be seen. */
import type { PackedImage } from '../image.js';
import type { Texture } from '../palette/texture.js';
import type { Job } from '../runtime/job.js';
import type { Moment } from './timeline.js';
import * as stillnessLoops from './stillness.kernel.js';

/** A block is half like itself at a mean squared difference, in levels, of this share of the thrift. */
const LIKENESS = 0.1;
/** Texture never hides an error wholly. */
const LEAST_EXPOSURE = 0.1;

/** How long each block of the first frame stays much as it is, in frames of the usual span. */
export function lifeOf(
  job: Job,
  { width, height, pixels }: PackedImage,
  window: readonly Moment[],
  { exposure }: Texture,
  { usualSpan, thrift }: { usualSpan: number; thrift: number },
): Float32Array {
  const life = job.allocate(Float32Array, exposure.length).fill(window[0].span / usualSpan);
  const likeness = job.allocate(Float32Array, exposure.length).fill(1);
  const later = job.allocate(Int32Array, window.length > 1 ? pixels.length : 0);
  const tolerance = 1 + LIKENESS * thrift;
  const { followBlocks } = job.thread.loops(stillnessLoops);
  // The further ahead, the more frames one stands for.
  for (let first = 1, living = 1; first < window.length && living > 0; first *= 2) {
    const group = window.slice(first, 2 * first);
    const span = group.reduce((total, moment) => total + moment.span, 0) / usualSpan;
    later.set(group[group.length >> 1].pixels);
    living = followBlocks(pixels, later, width, height, tolerance, span, likeness, life);
  }
  return life;
}

export function weighBlocks(job: Job, { exposure }: Texture, life: Float32Array): Float32Array {
  const importance = job.allocate(Float32Array, exposure.length);
  for (let block = 0; block < exposure.length; block++) {
    const root = Math.sqrt((exposure[block] + LEAST_EXPOSURE) * life[block]);
    importance[block] = root * Math.sqrt(root);
  }
  return importance;
}
