/** Gzip as a stream. It is fflate's, not the host's, so that the page writes the same bytes as Node. */
export async function* gzipped(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { Gzip } = await import('fflate');
  const packed: Uint8Array[] = [];
  const gzip = new Gzip({ level: 1, mtime: 0 }, (piece) => packed.push(piece));
  for await (const piece of pieces) {
    gzip.push(piece);
    yield* packed.splice(0);
  }
  gzip.push(new Uint8Array(0), true);
  yield* packed;
}
