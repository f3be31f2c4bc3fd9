/** The work that the page cannot do for itself, because it needs sharp. */
import { DECODE, DECODE_MASK, packParcel, unpackParcel } from '../../protocol/app-protocol.js';
import type { Picture } from '../../formats/image/picture.js';
import { sampleTypeOf } from '../../formats/samples.js';
import { bytesOf } from '../../formats/scalars.js';
import { decodeImage, decodePixels } from '../decode.js';
import { encodeWebp } from '../sharp-images.js';

export async function runService(service: string, bytes: Uint8Array): Promise<Uint8Array> {
  if (service === DECODE) {
    const { data, ...facts } = await decodeImage(bytes);
    return packParcel(facts, data);
  }
  if (service === DECODE_MASK) {
    const [{ page }, file] = unpackParcel<{ page: number }>(bytes);
    const { data, ...facts } = await decodePixels(file, page);
    return packParcel({ ...facts, type: sampleTypeOf(data) }, bytesOf(data));
  }
  const [facts, data] = unpackParcel<Omit<Picture, 'data'>>(bytes);
  return encodeWebp({ ...facts, data });
}
