/** What the readers of masks need of their host, in Node. */
import { pipeline } from 'node:stream';
import { createGunzip, inflateSync } from 'node:zlib';
import type { Decoders } from '../formats/mask/mask.js';
import { decodePixels } from './decode.js';

/** Room for the whole result at once spares zlib the joining of pieces, up to a size that a header may be trusted with. */
const LARGEST_CHUNK = 1 << 26;
const PIECE_BYTES = 1 << 20;

export const decoders: Decoders = {
  inflate: (bytes, length) =>
    inflateSync(bytes, { chunkSize: Math.min(LARGEST_CHUNK, length + 64), maxOutputLength: length }),
  // A failure reaches whoever reads the pieces.
  gunzip: (stream) =>
    pipeline(stream.rest(PIECE_BYTES), createGunzip({ chunkSize: PIECE_BYTES }), () => undefined),
  decodePixels,
};
