import type { LatticeSites } from '../label/lattice.js';
import type { Job } from '../parallel/job.js';

/** A palette as two sets of sites, so that an opaque pixel is only ever offered opaque entries. */
export interface PaletteSites {
  readonly forOpaque: LatticeSites;
  readonly forTranslucent: LatticeSites;
}

/** `points` holds each entry's four lattice coordinates, in the arena. */
export function paletteSites(job: Job, points: Int16Array): PaletteSites {
  const entries = Array.from({ length: points.length / 4 }, (_, entry) => entry);
  const all: LatticeSites = { points, labels: job.share(Uint8Array, entries), dimensions: 4 };
  const opaque = entries.filter((entry) => points[4 * entry + 3] === 0);
  if (opaque.length === 0) return { forOpaque: all, forTranslucent: all };
  const opaquePoints = job.allocate(Int16Array, 4 * opaque.length);
  for (let at = 0; at < opaquePoints.length; at++) opaquePoints[at] = points[4 * opaque[at >> 2] + (at & 3)];
  return {
    forOpaque: { points: opaquePoints, labels: job.share(Uint8Array, opaque), dimensions: 3 },
    forTranslucent: all,
  };
}
