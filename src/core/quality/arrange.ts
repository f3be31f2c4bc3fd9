/** The entries of a built palette that a file holds, and their order. */
import { countEntries, alphaOf } from '../image.js';
import type { Draft } from './drafter.js';

function withEntries({ palette, indices }: Draft, entries: readonly number[]): Draft {
  const places = new Uint8Array(256);
  entries.forEach((entry, place) => (places[entry] = place));
  const renumbered = new Uint8Array(indices.length);
  for (let at = 0; at < indices.length; at++) renumbered[at] = places[indices[at]];
  return { palette: entries.map((entry) => palette[entry]), indices: renumbered };
}

export function withoutUnused(draft: Draft, kept: readonly number[]): Draft {
  const counts = countEntries(draft.indices, draft.palette.length);
  return withEntries(
    draft,
    [...counts.keys()].filter((entry) => counts[entry] > 0 || kept.includes(draft.palette[entry])),
  );
}

/** Translucent entries first, and then by how often they start a run: like code lengths side by side pack smaller. */
export function inOrderOfUse(draft: Draft): Draft {
  const { palette, indices } = draft;
  const starts = new Uint32Array(palette.length);
  for (let at = 0; at < indices.length; at++) if (indices[at] !== indices[at - 1]) starts[indices[at]]++;
  const rank = (entry: number): number =>
    alphaOf(palette[entry]) < 255 ? starts[entry] - 2 ** 33 : -starts[entry];
  return withEntries(
    draft,
    [...starts.keys()].sort((a, b) => rank(a) - rank(b)),
  );
}
