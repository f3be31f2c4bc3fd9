/** Tells a gzip file that is cut off without unpacking it, which may take many seconds. */
import { viewOf } from '../scalars.js';
import { bytesAt, type Seekable } from '../seekable.js';
import { DEFLATE_RATIO, type Extent } from './mask.js';

/** For a header, and anything after the data. */
const MOST_BESIDES = 2 ** 24;
const [PIECE_BYTES, HEADER_BYTES] = [1 << 20, 10];

/** By its signature, method, flags, level and system. Packed data seldom looks like one. */
function isMemberHeader([, second, method, flags, , , , , level, system]: Uint8Array): boolean {
  return second === 0x8b && method === 8 && flags < 32 && level <= 4 && (system < 20 || system === 255);
}

function hasSecondMember(file: Seekable): boolean {
  for (let start = 1; start < file.length; start += PIECE_BYTES) {
    const piece = bytesAt(file, start, Math.min(PIECE_BYTES + HEADER_BYTES, file.length - start));
    for (let at = piece.indexOf(0x1f); at >= 0; at = piece.indexOf(0x1f, at + 1))
      if (piece[at + 1] === 0x8b && isMemberHeader(piece.subarray(at, at + HEADER_BYTES))) return true;
  }
  return false;
}

/** A gzip file ends with the length of its last member, modulo 2³². One that is cut off ends with some of its data. */
const statedLength = (file: Seekable): number => viewOf(bytesAt(file, file.length - 4, 4)).getUint32(0, true);

/** It states a length that nothing of its size could unpack to. */
export const isCutGzip = (file: Seekable): boolean => statedLength(file) > file.length * DEFLATE_RATIO;

export function gzipExtent(file: Seekable): Extent {
  const stated = statedLength(file);
  return (length) =>
    length <= file.length * DEFLATE_RATIO &&
    ((stated - length) >>> 0 <= MOST_BESIDES || (stated < length && hasSecondMember(file)));
}
