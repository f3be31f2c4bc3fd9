import type { ByteSource } from '../formats/byte-stream.js';
import type { Seekable } from '../formats/seekable.js';

/** A file's content, whole or piece by piece. A piece may be overwritten as soon as the next is asked for. */
export type Content =
  Uint8Array | string | Iterable<Uint8Array | string> | AsyncIterable<Uint8Array | string>;

/** A job's way to bytes. Its options name files, and the host says what a name means: a path, or a file in a page. */
export interface Files {
  /** Streams a file to a parser, putting its name before any complaint. The parser can also seek, unless it is a pipe. */
  read<Value>(name: string, parse: (source: ByteSource, file?: Seekable) => Promise<Value>): Promise<Value>;
  /** Fails now if writing all of these would fail later, so that no work is wasted. */
  checkWritable(names: readonly string[]): Promise<void>;
  write(name: string, content: Content): Promise<void>;
}
