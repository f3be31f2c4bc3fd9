/** The work that the page cannot do for itself, because it needs sharp. */
import { DECODE, DECODE_MASK, packParcel, unpackParcel } from '../../protocol/app-protocol.js';
import type { Picture } from '../../formats/image/picture.js';
import { decodeImage, decodeMask } from '../decode.js';
import { encodeWebp } from '../sharp-images.js';

export async function runService(service: string, bytes: Uint8Array): Promise<Uint8Array> {
  if (service === DECODE) {
    const { data, ...facts } = await decodeImage(bytes);
    return packParcel(facts, data);
  }
  if (service === DECODE_MASK) {
    const { size, mask } = await decodeMask(bytes);
    return packParcel(size, mask);
  }
  const [facts, data] = unpackParcel<Omit<Picture, 'data'>>(bytes);
  return encodeWebp({ ...facts, data });
}
