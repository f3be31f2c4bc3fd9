import { VoronetteError } from '../core/errors.js';

/** A file that can be read at any place, so that a large one need never be held whole. */
export interface Seekable {
  readonly length: number;
  /** Fills `target` from a stretch that lies within the file. */
  readInto(target: Uint8Array, at: number): void;
}

export const cutOff = (): VoronetteError =>
  new VoronetteError('it ends before its data does; save or download it again');

export const seekableOf = (bytes: Uint8Array): Seekable => ({
  length: bytes.length,
  readInto: (target, at) => target.set(bytes.subarray(at, at + target.length)),
});

export function checkWithin(file: Seekable, at: number, length: number): void {
  if (!(at >= 0 && length >= 0 && at + length <= file.length)) throw cutOff();
}

/** A copy, which the caller may change. */
export function bytesAt(file: Seekable, at: number, length: number): Uint8Array<ArrayBuffer> {
  checkWithin(file, at, length);
  const bytes = new Uint8Array(length);
  file.readInto(bytes, at);
  return bytes;
}

export function* piecesAt(file: Seekable, at: number, length: number): Generator<Uint8Array> {
  const PIECE_BYTES = 1 << 20;
  for (let done = 0; done < length; done += PIECE_BYTES)
    yield bytesAt(file, at + done, Math.min(PIECE_BYTES, length - done));
}
