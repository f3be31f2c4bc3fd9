import { messageOf, VoronetteError } from '../../core/errors.js';
import type { CallContext } from './context.js';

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

/** A file as a stream of pieces. */
export async function* piecesOf(file: Blob, context?: CallContext): AsyncGenerator<Uint8Array> {
  const PIECE_BYTES = 1 << 20;
  for (let at = 0; at < file.size; at += PIECE_BYTES) {
    context?.signal.throwIfAborted();
    context?.onProgress(at / file.size);
    yield new Uint8Array(await file.slice(at, at + PIECE_BYTES).arrayBuffer());
  }
}
