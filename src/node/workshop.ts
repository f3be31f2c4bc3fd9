/** What the reducing job needs of its host, in Node. */
import type { DecodingWorkshop } from '../jobs/reduce/reduce-bytes.js';
import { decodeImage } from './decode.js';
import { pool } from './pool.js';
import { encodeWebp } from './sharp-images.js';
import { DiskSpool } from './spool.js';

export const workshop: DecodingWorkshop = {
  pool,
  decodeImage,
  encodeWebp,
  createSpool: () => new DiskSpool(),
};
