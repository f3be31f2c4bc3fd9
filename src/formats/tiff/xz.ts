/** TIFF's LZMA, which is an xz stream. libtiff puts a delta filter before it, which the decoder does not know. */
import { ByteStream, streamPieces } from '../byte-stream.js';
import { CRC_TABLE_LENGTH, crc32 } from '../deflate/checksums.kernel.js';
import { viewOf } from '../scalars.js';

/** Where the first block's header starts, with its length and then its flags. */
const BLOCK = 12;
const [TWO_FILTERS, DELTA] = [1, 3];

/** Takes the filter out of the block's header, in place. Gives how far back its differences reach, or 0 without one. */
function removeDelta(bytes: Uint8Array): number {
  if (bytes[BLOCK + 1] !== TWO_FILTERS || bytes[BLOCK + 2] !== DELTA) return 0;
  const distance = bytes[BLOCK + 4] + 1;
  const header = bytes.subarray(BLOCK, BLOCK + 4 * bytes[BLOCK]);
  header.copyWithin(2, 5).fill(0, -3)[1] = 0;
  const checksum = crc32(header, header.length, new Int32Array(CRC_TABLE_LENGTH));
  viewOf(bytes).setInt32(BLOCK + header.length, checksum, true);
  return distance;
}

export async function unpackXz(bytes: Uint8Array, length: number): Promise<Uint8Array> {
  const { XzReadableStream } = (await import('xz-decompress')).default;
  const distance = removeDelta(bytes);
  const unpacked = new XzReadableStream(new Blob([bytes as Uint8Array<ArrayBuffer>]).stream());
  // Its one decoder is free for the next strip only once this stream has ended.
  const out = (await new ByteStream(streamPieces(unpacked)).take(Infinity)).subarray(0, length);
  for (let at = distance; distance > 0 && at < out.length; at++) out[at] += out[at - distance];
  return out;
}
