/** What the reducing job needs of its host, in the page. */
import { pool } from '../../../browser/pool.js';
import type { Picture } from '../../../formats/image/picture.js';
import type { DecodingWorkshop } from '../../../jobs/reduce/reduce-bytes.js';
import { DECODE, ENCODE_WEBP, packParcel, unpackParcel } from '../../../protocol/app-protocol.js';
import { askHost } from '../host.js';

export async function decodeByHost(
  file: Blob | Uint8Array<ArrayBuffer>,
  signal?: AbortSignal,
): Promise<Picture> {
  const [facts, data] = unpackParcel<Omit<Picture, 'data'>>(await askHost(DECODE, file, signal));
  return { ...facts, data };
}

export const workshopFor = (signal?: AbortSignal): DecodingWorkshop => ({
  pool,
  decodeImage: (file) => decodeByHost(file as Uint8Array<ArrayBuffer>, signal),
  encodeWebp: ({ data, ...facts }) => askHost(ENCODE_WEBP, packParcel(facts, data), signal),
});
