import { messageOf, VoronetteError } from '../../core/errors.js';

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

/** Puts a file's name before whatever goes wrong with it. */
export function naming<Value>({ name }: File, work: Promise<Value>): Promise<Value> {
  return work.catch((error: unknown) => Promise.reject(new VoronetteError(`${name}: ${messageOf(error)}`)));
}
