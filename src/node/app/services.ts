/** The work that the page cannot do for itself, because it needs sharp. */
import { packParcel } from '../../formats/app-protocol.js';
import { decodeImage } from '../decode.js';

export async function runService(_service: string, bytes: Uint8Array): Promise<Uint8Array> {
  const { data, ...facts } = await decodeImage(bytes);
  return packParcel(facts, data);
}
