import { allocateRow, rowOf, type Ditherer, type RowMemory } from './strip.js';

/** A strip first dithers some of the rows above it, only to be handed their error, so that no seam shows. */
function inRows(runUpFor: (entries: number) => number): Ditherer<RowMemory> {
  return {
    allocate: allocateRow,
    prepare:
      ({ image: { pixels, width }, indices, sites, diffuse, load }, row) =>
      (first: number, end: number): void => {
        row.errors.fill(0);
        for (let y = Math.max(0, first - runUpFor(sites.length / 4)); y < end; y++) {
          load(y, row.points, row.strengths);
          diffuse(
            {
              ...row,
              pixels: rowOf(pixels, width, y),
              labels: y < first ? row.labels : rowOf(indices, width, y),
            },
            y % 2 === 0 ? 1 : -1,
          );
        }
      },
  };
}

/** Floyd–Steinberg, with the rows taken left to right and right to left in turn. Large errors take longer to settle. */
export const serpentine = inRows((entries) => (entries <= 32 ? 24 : 4));

/** The same rows, for when every strength is 0. */
export const undithered = inRows(() => 0);
