import { VoronetteError } from '../core/errors.js';

export type ByteSource = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const joined = new Uint8Array(pieces.reduce((total, piece) => total + piece.length, 0));
  pieces.reduce((at, piece) => (joined.set(piece, at), at + piece.length), 0);
  return joined;
}

/** Bytes that arrive in pieces, with a look ahead. */
export class ByteStream {
  private readonly pieces: AsyncIterator<Uint8Array> | Iterator<Uint8Array>;
  private ahead: Uint8Array = new Uint8Array(0);

  constructor(source: ByteSource) {
    this.pieces = Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  }

  /** The next `length` bytes, or all that are left, without using them up. */
  async peek(length: number): Promise<Uint8Array> {
    const pieces = this.ahead.length > 0 ? [this.ahead] : [];
    for (let held = this.ahead.length; held < length;) {
      const next = await this.pieces.next();
      if (next.done) break;
      pieces.push(next.value);
      held += next.value.length;
    }
    this.ahead = joinBytes(pieces);
    return this.ahead.subarray(0, length);
  }

  async take(length: number): Promise<Uint8Array> {
    const bytes = await this.peek(length);
    this.ahead = this.ahead.subarray(bytes.length);
    return bytes;
  }

  async *rest(pieceLength: number): AsyncGenerator<Uint8Array> {
    for (let piece: Uint8Array; (piece = await this.take(pieceLength)).length > 0;) yield piece;
  }
}

export async function* streamPieces(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

export const isGzip = (start: Uint8Array): boolean => start[0] === 0x1f && start[1] === 0x8b;

export type Gunzip = (stream: ByteStream) => AsyncIterable<Uint8Array>;

const gunzipAnywhere: Gunzip = (stream) => {
  const packed = new ReadableStream<BufferSource>({
    async pull(controller): Promise<void> {
      const piece = await stream.take(1 << 14);
      if (piece.length === 0) controller.close();
      else controller.enqueue(new Uint8Array(piece));
    },
  });
  return streamPieces(packed.pipeThrough(new DecompressionStream('gzip')));
};

async function* unpacked(stream: ByteStream, gunzip: Gunzip): AsyncGenerator<Uint8Array> {
  try {
    yield* gunzip(stream);
  } catch (error) {
    throw new VoronetteError('its gzip data is damaged or cut off; compress or download it again', {
      cause: error,
    });
  }
}

/** The source's bytes, unpacked if they are gzipped. */
export async function openStream(source: ByteSource, gunzip: Gunzip = gunzipAnywhere): Promise<ByteStream> {
  const stream = new ByteStream(source);
  return isGzip(await stream.peek(2)) ? new ByteStream(unpacked(stream, gunzip)) : stream;
}
