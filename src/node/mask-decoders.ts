/** What the readers of masks need of their host, in Node. */
import { inflateSync } from 'node:zlib';
import type { Decoders } from '../formats/mask/mask.js';
import { decodePixels } from './decode.js';

/** Room for the whole result at once spares zlib the joining of pieces, up to a size that a header may be trusted with. */
const LARGEST_CHUNK = 1 << 26;

export const decoders: Decoders = {
  inflate: (bytes, length) =>
    inflateSync(bytes, { chunkSize: Math.min(LARGEST_CHUNK, length + 64), maxOutputLength: length }),
  decodePixels,
};
