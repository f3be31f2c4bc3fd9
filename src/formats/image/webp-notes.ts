/** Puts Exif and XMP into a WebP file of one lossless picture. */
import { joinBytes } from '../byte-stream.js';
import { viewOf } from '../scalars.js';
import { exifOfDensity } from './exif.js';
import { xmpIn } from './metadata.js';
import type { IndexedPicture } from './picture.js';

const [HAS_XMP, HAS_EXIF, HAS_ALPHA] = [4, 8, 16];

function chunk(type: string, data: Uint8Array): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(8 + data.length + (data.length & 1));
  bytes.set(new TextEncoder().encode(type));
  viewOf(bytes).setUint32(4, data.length, true);
  bytes.set(data, 8);
  return bytes;
}

/** `plain` holds the picture's own chunk and no other. */
export function withWebpNotes(
  plain: Uint8Array<ArrayBuffer>,
  { width, height, palette, density, notes = [] }: IndexedPicture,
): Uint8Array<ArrayBuffer> {
  const exif = notes.find(({ type }) => type === 'eXIf')?.data ?? (density && exifOfDensity(density));
  const xmp = notes.map(xmpIn).find(Boolean);
  if (!exif && !xmp) return plain;
  const hasAlpha = palette.some((level, at) => at % 4 === 3 && level < 255);
  const flags = (exif ? HAS_EXIF : 0) | (xmp ? HAS_XMP : 0) | (hasAlpha ? HAS_ALPHA : 0);
  const sides = [width - 1, height - 1].flatMap((side) => [side & 255, (side >> 8) & 255, side >> 16]);
  const parts = [
    plain.subarray(8, 12),
    chunk('VP8X', Uint8Array.of(flags, 0, 0, 0, ...sides)),
    plain.subarray(12),
    exif && chunk('EXIF', exif),
    xmp && chunk('XMP ', xmp),
  ];
  return chunk('RIFF', joinBytes(parts.filter((part) => part !== undefined)));
}
