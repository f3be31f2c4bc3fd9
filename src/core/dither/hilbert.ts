/**
 * Error diffusion along the Hilbert curve (Witten and Neal, 1982): each pixel hands all its error to the next. The
 * curve has no favoured direction, so the dither has no grain of its own.
 */
import { createTraversal } from '../label/search/traversal.js';
import type { Job } from '../runtime/job.js';
import { allocateRow, STRIP_ROWS, type Ditherer, type RowMemory } from './strip.js';

interface Memory {
  /** A strip row by row, and the same along the curve. */
  strip: RowMemory;
  curve: RowMemory;
  pixels: Int32Array;
}

/** Square after square from left to right: each one's curve ends beside the start of the next. */
export function pathThrough(width: number, height: number): Int32Array {
  const square = { size: [STRIP_ROWS, STRIP_ROWS], origin: [0, 0], spacing: [1, 1] };
  const cells: number[] = [];
  createTraversal('hilbert', square, STRIP_ROWS ** 2).walk(0, undefined, (cell) => cells.push(cell));
  const path = new Int32Array(width * height);
  for (let left = 0, at = 0; left < width; left += STRIP_ROWS) {
    for (const cell of cells) {
      const x = left + (cell % STRIP_ROWS);
      const y = Math.floor(cell / STRIP_ROWS);
      if (x < width && y < height) path[at++] = y * width + x;
    }
  }
  return path;
}

export const alongHilbertCurve: Ditherer<Memory> = {
  allocate: (job: Job, width: number): Memory => ({
    strip: allocateRow(job, width * STRIP_ROWS),
    curve: allocateRow(job, width * STRIP_ROWS),
    pixels: job.allocate(Int32Array, width * STRIP_ROWS),
  }),

  prepare({ image, indices, diffuse, load }, { strip, curve, pixels }) {
    const { width } = image;
    let path: Int32Array = new Int32Array(0);
    return (first: number, end: number): void => {
      if (path.length !== width * (end - first)) path = pathThrough(width, end - first);
      for (let y = first; y < end; y++)
        load(
          y,
          strip.points.subarray(4 * (y - first) * width),
          strip.strengths.subarray((y - first) * width),
        );
      for (let at = 0; at < path.length; at++) {
        pixels[at] = image.pixels[first * width + path[at]];
        curve.strengths[at] = strip.strengths[path[at]];
        for (let axis = 0; axis < 4; axis++) curve.points[4 * at + axis] = strip.points[4 * path[at] + axis];
      }
      curve.errors.fill(0);
      diffuse({ ...curve, pixels: pixels.subarray(0, path.length), allAhead: true }, 1);
      for (let at = 0; at < path.length; at++) indices[first * width + path[at]] = curve.labels[at];
    };
  },
};
