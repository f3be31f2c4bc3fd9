/** Small steps that reducing takes whether its palette is built or given. */
import type { Lattice } from '../colour/lattice.js';
import { countEntries, alphaOf, type PackedImage } from '../image.js';
import { indexExactly } from '../palette/distinct.js';
import type { Job } from '../runtime/job.js';
import type { ReduceSettings } from './options.js';
import type { Mapping } from './remap.js';
import type { Outcome } from './spare-entries.js';
import * as textureLoops from '../palette/texture.kernel.js';
import * as scoreLoops from './score.kernel.js';

export type Settings = ReduceSettings;

export const CLEAR = 0;

export function hasClearPixel(job: Job, pixels: Int32Array): boolean {
  return job.thread.loops(textureLoops).hasClearPixel(pixels, pixels.length) === 1;
}

/** Translucent entries first, which keeps a PNG's list of alphas short; then from dark to light. */
export function inDisplayOrder(colours: readonly number[]): number[] {
  const rank = (colour: number): number =>
    alphaOf(colour) * 4096 + 3 * (colour & 255) + 6 * ((colour >> 8) & 255) + ((colour >> 16) & 255);
  return colours.toSorted((a, b) => rank(a) - rank(b));
}

export function keepUnchanged(
  { pixels }: PackedImage,
  palette: readonly number[],
  indices: Uint8Array,
): Outcome {
  indexExactly(pixels, palette, indices);
  const counts = countEntries(indices, palette.length);
  return { palette, counts, squaredError: 0 };
}

export function mappingOf(
  { metric, algorithm, cubeBits }: Settings,
  lattice: Lattice,
  dither: Mapping['dither'],
): Mapping {
  return { lattice, metric, algorithm, cubeBits, dither };
}

/** Counts and measures indices that are in the arena. */
export function outcomeOf(
  job: Job,
  { pixels }: PackedImage,
  palette: readonly number[],
  indices: Uint8Array,
): Outcome {
  const counts = job.allocate(Int32Array, palette.length).fill(0);
  const colours = job.share(Int32Array, palette);
  const squaredError = job.thread.loops(scoreLoops).scoreRow(pixels, indices, pixels.length, colours, counts);
  return { palette, counts: Uint32Array.from(counts), squaredError };
}
