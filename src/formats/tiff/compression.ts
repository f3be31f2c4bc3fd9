/**
 * TIFF's lossless compressions, and the predictors that go with them. The LZW of geotiff and of tiff takes about four
 * times as long as this one; utif2's is as quick, but is private to it, and can hang on damaged data.
 */
import { damaged, DEFLATE_RATIO, type Decoders } from '../mask/mask.js';
import { viewAs } from '../samples.js';
import { unpackXz } from './xz.js';

/** Gives at most `length` bytes, in memory that the caller may change. */
type Unpack = (bytes: Uint8Array, length: number, decoders: Decoders) => Uint8Array | Promise<Uint8Array>;

const [CLEAR, END, FIRST_STRING, LAST_CODE] = [256, 257, 258, 4095];
/** Where each code's string starts in the output. It ends one byte into the next code's. */
const starts = new Int32Array(LAST_CODE + 2);

/** Every string of the table has been put out before, so a code is just a stretch of the output to copy. */
function unpackLzw(bytes: Uint8Array, length: number): Uint8Array {
  const out = new Uint8Array(length);
  let to = 0;
  for (let from = 0, held = 0, count = 0, width = 9, next = FIRST_STRING; to < length;) {
    for (; count < width && from < bytes.length; count += 8) held = (held << 8) | bytes[from++];
    if (count < width) break;
    const code = (held >> (count -= width)) & ((1 << width) - 1);
    if (code === END) break;
    if (code === CLEAR) {
      width = 9;
      next = FIRST_STRING;
      continue;
    }
    if (code >= next) throw damaged('its LZW data has a code that is not in the table');
    if (next <= LAST_CODE + 1) starts[next++] = to;
    if (next >= 1 << width && width < 12) width++;
    if (code < CLEAR) out[to++] = code;
    else
      for (let at = starts[code], last = starts[code + 1]; at <= last && to < length;) out[to++] = out[at++];
  }
  return out.subarray(0, to);
}

function unpackRuns(bytes: Uint8Array, length: number): Uint8Array {
  const out = new Uint8Array(length);
  let to = 0;
  for (let from = 0; from + 1 < bytes.length && to < length;) {
    const code = bytes[from++];
    if (code > 128) out.fill(bytes[from++], to, (to += 257 - code));
    else if (code < 128) for (let k = 0; k <= code && from < bytes.length; k++) out[to++] = bytes[from++];
  }
  return out.subarray(0, to);
}

export interface Compression {
  /** Undefined if the bytes are stored as they are. */
  readonly unpack?: Unpack;
  /** The most that it can shrink anything by, which shows up a header that claims too much. */
  readonly ratio: number;
}

const DEFLATE: Compression = {
  unpack: (bytes, length, { inflate }) => inflate(bytes, length),
  ratio: DEFLATE_RATIO,
};
const ZSTD: Compression = {
  unpack: async (bytes) => (await import('fzstd')).decompress(bytes),
  ratio: 2 ** 16,
};

/** By the value of the tag. */
export const COMPRESSIONS: Partial<Record<number, Compression>> = {
  1: { ratio: 1 },
  5: { unpack: unpackLzw, ratio: 4096 },
  8: DEFLATE,
  32773: { unpack: unpackRuns, ratio: 64 },
  32946: DEFLATE,
  34925: { unpack: unpackXz, ratio: 2 ** 16 },
  34926: ZSTD,
  50000: ZSTD,
};

export interface RowShape {
  /** Of a sample, in bytes. */
  readonly width: number;
  /** In a pixel, and in a row. */
  readonly samples: number;
  readonly rowLength: number;
}

/** Predictor 2, on little-endian samples: each was stored as its difference from the one a pixel to its left. */
export function sumDifferences(bytes: Uint8Array, { width, samples, rowLength }: RowShape): Uint8Array {
  if (width === 8) {
    const longs = viewAs(BigUint64Array, bytes);
    for (let at = 0; at < longs.length; at++) if (at % rowLength >= samples) longs[at] += longs[at - samples];
    return new Uint8Array(longs.buffer, longs.byteOffset, longs.byteLength);
  }
  const values = width === 1 ? bytes : width === 2 ? viewAs(Uint16Array, bytes) : viewAs(Int32Array, bytes);
  for (let row = 0; row < values.length; row += rowLength)
    for (let at = row + samples, end = row + rowLength; at < end; at++) values[at] += values[at - samples];
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}

/** Predictor 3: a row holds all its highest bytes, then all the next, and so on, as differences. Gives little-endian. */
export function joinBytePlanes(bytes: Uint8Array, { width, samples, rowLength }: RowShape): Uint8Array {
  const planes = sumDifferences(bytes, { width: 1, samples, rowLength: width * rowLength });
  const joined = new Uint8Array(planes.length);
  for (let row = 0, from = 0; row < planes.length; row += width * rowLength) {
    for (let byte = width - 1; byte >= 0; byte--)
      for (let at = 0; at < rowLength; at++) joined[row + at * width + byte] = planes[from++];
  }
  return joined;
}
