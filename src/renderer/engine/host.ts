import { VoronetteError } from '../../core/errors.js';

/** Has the host run one of its services. */
export async function askHost(
  route: string,
  body: Blob | Uint8Array<ArrayBuffer>,
  signal?: AbortSignal,
): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(route, { method: 'POST', body, signal }).catch(() => {
    throw new VoronetteError('the app has lost touch with its host; start it again');
  });
  if (!response.ok) throw new VoronetteError(await response.text());
  return new Uint8Array(await response.arrayBuffer());
}
