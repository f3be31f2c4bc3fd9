/** Puts Exif and XMP into a WebP file. */
import { extendedFile, HAS_ALPHA, HAS_EXIF, HAS_XMP, riffChunk } from '../webp/riff.js';
import { exifOfDensity } from './exif.js';
import { xmpIn } from './metadata.js';
import type { Carried, IndexedPicture } from './picture.js';

/** The chunks, and the flags that announce them. */
export function webpNotesOf({ density, notes = [] }: Carried): { chunks: Uint8Array[]; flags: number } {
  const exif = notes.find(({ type }) => type === 'eXIf')?.data ?? (density && exifOfDensity(density));
  const xmp = notes.map(xmpIn).find(Boolean);
  return {
    chunks: [exif && riffChunk('EXIF', exif), xmp && riffChunk('XMP ', xmp)].filter(
      (chunk) => chunk !== undefined,
    ),
    flags: (exif ? HAS_EXIF : 0) | (xmp ? HAS_XMP : 0),
  };
}

/** `plain` holds one lossless picture's own chunk and no other. */
export function withWebpNotes(
  plain: Uint8Array<ArrayBuffer>,
  picture: IndexedPicture,
): Uint8Array<ArrayBuffer> {
  const { chunks, flags } = webpNotesOf(picture);
  if (chunks.length === 0) return plain;
  const hasAlpha = picture.palette.some((level, at) => at % 4 === 3 && level < 255);
  return extendedFile(picture, flags | (hasAlpha ? HAS_ALPHA : 0), [plain.subarray(12), ...chunks]);
}
