/** A stream of bytes as lines of text, in whatever encoding and with whatever line ends. */
import { VoronetteError } from '../../core/errors.js';
import { joinBytes, type ByteStream } from '../byte-stream.js';
import { decodeText, sniffEncoding } from '../text.js';

export const MAX_LINE_LENGTH = 1 << 20;
const PIECE_BYTES = 1 << 16;

/** Each piece ends between two characters. */
async function* decodePieces(stream: ByteStream): AsyncGenerator<string> {
  const encoding = sniffEncoding(await stream.peek(4));
  if (encoding !== 'utf-8') {
    const decoder = new TextDecoder(encoding);
    for await (const piece of stream.rest(PIECE_BYTES)) yield decoder.decode(piece, { stream: true });
    return;
  }
  // The first accent of a Windows code page may come anywhere, so each piece is judged for itself.
  let held: Uint8Array = new Uint8Array(0);
  for await (const piece of stream.rest(PIECE_BYTES)) {
    const bytes = held.length > 0 ? joinBytes([held, piece]) : piece;
    const end = bytes.findLastIndex((byte) => byte < 0x80) + 1 || bytes.length;
    held = bytes.slice(end);
    yield decodeText(bytes.subarray(0, end), 'utf-8');
  }
  yield decodeText(held, 'utf-8');
}

/** Lines in batches. Empty ones are kept, so that counting them gives line numbers. */
export async function* readLines(stream: ByteStream): AsyncGenerator<string[], void> {
  let unfinished = '';
  let count = 0;
  for await (const piece of decodePieces(stream)) {
    if (piece.includes('\0')) throw new VoronetteError('it is not text; use CSV, TSV, .xyz, .npy or PLY');
    const text = unfinished + piece;
    // A carriage return at the very end may be the first half of a line end.
    const pending = /\r{1,2}$/.exec(text.slice(-2))?.[0] ?? '';
    const lines = text.includes('\r')
      ? text.slice(0, text.length - pending.length).split(/\r{0,2}\n|\r/)
      : text.split('\n');
    unfinished = (lines.pop() ?? '') + pending;
    count += lines.length;
    if (unfinished.length > MAX_LINE_LENGTH) {
      throw new VoronetteError(
        `line ${count + 1} is longer than the limit of ${MAX_LINE_LENGTH} characters; is this a table?`,
      );
    }
    if (lines.length > 0) yield lines;
  }
  // Old DOS programs end a file with Ctrl-Z.
  yield [unfinished.replaceAll('\x1a', '').replace(/\r+$/, '')];
}
