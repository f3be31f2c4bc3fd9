/** From a reduced still picture to the bytes of its file. */
import { VoronetteError } from '../../core/errors.js';
import { countEntries, expandImage } from '../../core/image.js';
import { enlargeBlocks } from '../../core/reduce/blocks.js';
import type { ReduceResult } from '../../core/reduce/reduce.js';
import type { IndexedPicture } from '../../formats/image/picture.js';
import { writeIndexedPng } from '../../formats/png/write-indexed.js';
import type { FileOptions } from './options.js';
import type { Prepared } from './prepare.js';
import type { ReducedFile, Workshop } from './workshop.js';

export async function encodeFile(
  { pool, encodeWebp }: Workshop,
  picture: IndexedPicture,
  options: FileOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  switch (options.format) {
    case 'webp': {
      const { withWebpNotes } = await import('../../formats/image/webp-notes.js');
      return withWebpNotes(await encodeWebp(expandImage(picture)), picture);
    }
    case 'bmp':
      if (picture.indices.some((entry) => picture.palette[4 * entry + 3] < 255))
        throw new VoronetteError('BMP has no transparency, and the palette has no opaque entry; give it one');
      return (await import('../../formats/image/write-bmp.js')).writeBmp(picture);
    case 'raw':
      return (await import('../../formats/image/packed.js')).packIndices(picture);
    case 'c':
      return (await import('../../formats/image/write-c.js')).writeCHeader(picture, options.identifier ?? '');
    default:
      return writeIndexedPng(pool, picture, options, picture);
  }
}

/** A result for the prepared `subject`, at the size of the prepared `picture`. */
export function atFullSize(result: ReduceResult, { picture, blocks }: Prepared): ReduceResult {
  if (!blocks || result.width === picture.width) return result;
  const enlarged = enlargeBlocks(result, blocks);
  const counts = countEntries(enlarged.indices, result.counts.length);
  return { ...result, ...enlarged, counts };
}

/** A result at either size, at the full one and with all that the user should know about it. */
export function withWarnings(reduced: ReduceResult, prepared: Prepared, options: FileOptions): ReduceResult {
  const warnings = [...(options.paletteWarnings ?? []), ...prepared.picture.warnings, ...reduced.warnings];
  return { ...atFullSize(reduced, prepared), warnings };
}

export async function encodeResult(
  workshop: Workshop,
  prepared: Prepared,
  reduced: ReduceResult,
  options: FileOptions,
): Promise<ReducedFile> {
  const { density, tags, notes } = prepared.picture;
  const result = withWarnings(reduced, prepared, options);
  return { ...result, bytes: await encodeFile(workshop, { ...result, density, tags, notes }, options) };
}
