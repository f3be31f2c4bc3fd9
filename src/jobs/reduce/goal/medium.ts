/** How the drafts of a prepared picture are seen and stored. */
import { paletteBytes, type IndexedImage } from '../../../core/image.js';
import { withoutUnused } from '../../../core/quality/arrange.js';
import type { Medium } from '../../../core/quality/contest.js';
import type { Draft } from '../../../core/quality/drafter.js';
import { enlargeBlocks } from '../../../core/reduce/blocks.js';
import type { Job } from '../../../core/runtime/job.js';
import { shareImage } from '../../../core/runtime/share-image.js';
import { encodeIndexed } from '../../../formats/png/write-indexed.js';
import { encodeFile } from '../encode.js';
import type { FileOptions } from '../options.js';
import type { Prepared } from '../prepare.js';
import type { Workshop } from '../workshop.js';

export const coloursOf = (bytes: Uint8Array): number[] => [...new Int32Array(Uint8Array.from(bytes).buffer)];

/** A palette is either written as it is given, whatever a draft's colours, or loses its unused entries but those kept. */
export type Entries = { readonly written: Uint8Array } | { readonly kept: readonly number[] };

export function mediumOf(
  job: Job,
  workshop: Workshop,
  { picture, subject, blocks }: Prepared,
  options: FileOptions,
  entries: Entries,
): Medium {
  const { density, tags, notes } = picture;
  const carried = { density, tags, notes };
  function imageOf({ palette, indices }: Draft): IndexedImage {
    const written = 'written' in entries ? entries.written : paletteBytes(palette);
    const image = { width: subject.width, height: subject.height, palette: written, indices };
    return blocks ? enlargeBlocks(image, blocks) : image;
  }
  return {
    original: shareImage(job, picture),
    show: blocks && ((draft) => ({ ...draft, indices: job.share(Uint8Array, imageOf(draft).indices) })),
    tidy: (draft) =>
      'kept' in entries ? withoutUnused(draft, entries.kept) : { ...draft, indices: draft.indices.slice() },
    encode: (draft, effort) =>
      options.format === 'webp'
        ? encodeFile(workshop, { ...imageOf(draft), ...carried }, options)
        : encodeIndexed(job, imageOf(draft), { effort, carried, anyDepth: !options.palette }),
  };
}
