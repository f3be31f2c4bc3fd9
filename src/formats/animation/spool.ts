/** Where a file's frames wait for its header, which can be written only at the end. */
export interface Spool {
  readonly length: number;
  /** The bytes must not be changed afterwards. */
  append(bytes: Uint8Array): void;
  pieces(): Iterable<Uint8Array>;
  close(): void;
}

export class MemorySpool implements Spool {
  length = 0;
  private held: Uint8Array[] = [];

  append(bytes: Uint8Array): void {
    this.held.push(bytes);
    this.length += bytes.length;
  }

  pieces(): Iterable<Uint8Array> {
    return this.held;
  }

  close(): void {
    this.held = [];
  }
}

export interface SpooledFile {
  readonly head: Uint8Array;
  readonly body: Spool;
}

export const lengthOf = ({ head, body }: SpooledFile): number => head.length + body.length;

export function* piecesOf({ head, body }: SpooledFile): Generator<Uint8Array> {
  yield head;
  yield* body.pieces();
}

export function wholeFile(file: SpooledFile): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(lengthOf(file));
  let at = 0;
  for (const piece of piecesOf(file)) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}
