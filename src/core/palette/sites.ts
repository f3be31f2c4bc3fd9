import type { LatticeSites } from '../label/lattice.js';
import type { Job } from '../runtime/job.js';

/** A palette as two sets of sites, so that an opaque pixel is only ever offered opaque entries. */
export interface PaletteSites {
  readonly forOpaque: LatticeSites;
  readonly forTranslucent: LatticeSites;
}

/** `points` holds each entry's four lattice coordinates, in the arena. */
export function paletteSites(job: Job, points: Int16Array): PaletteSites {
  const labels = job.allocate(Uint8Array, points.length / 4);
  const opaqueLabels = job.allocate(Uint8Array, labels.length);
  const opaquePoints = job.allocate(Int16Array, points.length);
  let opaque = 0;
  for (let entry = 0; entry < labels.length; entry++) {
    labels[entry] = entry;
    if (points[4 * entry + 3] !== 0) continue;
    for (let axis = 0; axis < 4; axis++) opaquePoints[4 * opaque + axis] = points[4 * entry + axis];
    opaqueLabels[opaque++] = entry;
  }
  const all: LatticeSites = { points, labels, dimensions: 4 };
  if (opaque === 0) return { forOpaque: all, forTranslucent: all };
  return {
    forOpaque: {
      points: opaquePoints.subarray(0, 4 * opaque),
      labels: opaqueLabels.subarray(0, opaque),
      dimensions: 3,
    },
    forTranslucent: all,
  };
}
