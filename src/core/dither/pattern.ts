/**
 * Ordered dithering for any palette, by Knoll's method. Each pixel gets a list of entries whose mean is its colour,
 * each chosen to make up for those before; its threshold then picks one of them by lightness. No pixel depends on
 * another, so the pattern holds still from frame to frame.
 */
import type { Job } from '../runtime/job.js';
import { allocateRow, rowOf, type Ditherer, type RowMemory } from './strip.js';
import { thresholdTile, TILE } from './thresholds.js';
import * as patternLoops from './pattern.kernel.js';

interface Memory {
  own: RowMemory;
  asked: RowMemory;
  debts: Int32Array;
  candidates: Uint8Array;
  ranks: Uint8Array;
  thresholds: Int16Array;
}

/** The fewer the entries, the more shades have to be mixed between two of them. */
const candidatesFor = (entries: number): number =>
  entries <= 4 ? 64 : entries <= 16 ? 32 : entries <= 64 ? 16 : 8;

export function pattern(name: 'ordered' | 'blue-noise'): Ditherer<Memory> {
  return {
    allocate: (job: Job, width: number, entries: number): Memory => ({
      own: allocateRow(job, width),
      asked: allocateRow(job, width),
      debts: job.allocate(Int32Array, 4 * width),
      candidates: job.allocate(Uint8Array, candidatesFor(entries) * width),
      ranks: job.allocate(Uint8Array, entries),
      thresholds: job.share(Int16Array, thresholdTile(name)),
    }),

    prepare(
      { image: { pixels, width }, thread: { loops }, sites, indices, diffuse, load },
      { own, asked, debts, candidates, ranks, thresholds },
    ) {
      const count = candidatesFor(ranks.length);
      // The first axis is lightness in Oklab, and red in sRGB, which the other two then fill out.
      const lightness = (entry: number): number =>
        8 * sites[4 * entry] + sites[4 * entry + 1] + sites[4 * entry + 2] + 4 * sites[4 * entry + 3];
      [...ranks.keys()]
        .sort((a, b) => lightness(a) - lightness(b))
        .forEach((entry, rank) => (ranks[entry] = rank));

      return (first: number, end: number): void => {
        for (let y = first; y < end; y++) {
          const row = { ...asked, pixels: rowOf(pixels, width, y) };
          load(y, own.points, own.strengths);
          asked.points.set(own.points);
          for (let round = 0; round < count; round++) {
            diffuse(row, 1);
            loops(patternLoops).nextCandidates(
              own.points,
              asked.labels,
              width,
              sites,
              own.strengths,
              round,
              count,
              debts,
              candidates,
              asked.points,
            );
          }
          loops(patternLoops).pickCandidates(
            candidates,
            width,
            count,
            ranks,
            thresholds.subarray(TILE * (y % TILE)),
            rowOf(indices, width, y),
          );
        }
      };
    },
  };
}
