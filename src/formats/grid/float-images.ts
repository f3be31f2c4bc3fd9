/** Fields as images of float32 values. sharp writes no PFM, and no float TIFF of one channel or several pages. */
import { VoronetteError } from '../../core/errors.js';
import { sliceCount, sliceOf } from '../../core/resample/paint.js';
import type { Field } from '../../core/resample/resample.js';
import { bytesOf } from '../scalars.js';

function* floatRows(
  { size: [width, height], channels, values }: Field,
  bottomUp: boolean,
): Generator<Uint8Array> {
  for (let line = 0, length = width * channels; line < height; line++) {
    const row = bottomUp ? height - 1 - line : line;
    yield bytesOf(new Float32Array(values.subarray(row * length, (row + 1) * length)));
  }
}

/** A negative scale means little-endian. Rows go from the bottom up. */
export function* pfmImage(field: Field): Generator<Uint8Array | string> {
  yield `${field.channels === 3 ? 'PF' : 'Pf'}\n${field.size[0]} ${field.size[1]}\n-1.0\n`;
  yield* floatRows(field, true);
}

const SHORT = 3;
const LONG = 4;

/** One page's directory, with the lists too long for their entries after it. It lies at `at` in the file. */
function tiffDirectory({ size: [width, height], channels }: Field, at: number, isLast: boolean): Uint8Array {
  const dataBytes = 4 * width * height * channels;
  const each = (value: number, count: number = channels): number[] => new Array<number>(count).fill(value);
  const extras = channels === 3 ? 0 : channels - 1;
  const length = 256 + 8 * channels;
  const entries: [tag: number, type: number, values: number[]][] = [
    [256, LONG, [width]],
    [257, LONG, [height]],
    [258, SHORT, each(32)], // bits a sample
    [259, SHORT, [1]], // not compressed
    [262, SHORT, [channels === 3 ? 2 : 1]], // RGB, or grey
    [273, LONG, [at + length]], // where the one strip starts
    [277, SHORT, [channels]],
    [278, LONG, [height]], // rows a strip
    [279, LONG, [dataBytes]],
    [284, SHORT, [1]], // a pixel's samples lie together
    [338, SHORT, each(0, extras)], // the extra samples are not alpha
    [339, SHORT, each(3)], // floating point
  ];
  const listed = entries.filter(([, , values]) => values.length > 0);
  const view = new DataView(new ArrayBuffer(length));
  view.setUint16(0, listed.length, true);
  view.setUint32(2 + 12 * listed.length, isLast ? 0 : at + length + dataBytes, true);
  let spare = 6 + 12 * listed.length;
  listed.forEach(([tag, type, values], index) => {
    const entry = 2 + 12 * index;
    view.setUint16(entry, tag, true);
    view.setUint16(entry + 2, type, true);
    view.setUint32(entry + 4, values.length, true);
    const inPlace = values.length <= 2;
    view.setUint32(entry + 8, type === LONG ? values[0] : inPlace ? 0 : at + spare, true);
    if (type === SHORT)
      values.forEach((value, k) => view.setUint16((inPlace ? entry + 8 : spare) + 2 * k, value, true));
    if (!inPlace) spare += 2 * values.length;
  });
  return bytesOf(view);
}

/** A page for each slice. */
export function* tiffImage(field: Field): Generator<Uint8Array> {
  const pages = sliceCount(field);
  if (4 * field.values.length + pages * (256 + 8 * field.channels) >= 2 ** 32 - 8)
    throw new VoronetteError('a TIFF holds 4 GB at most; write .npy, or add --slices');
  yield Uint8Array.of(0x49, 0x49, 42, 0, 8, 0, 0, 0);
  for (let page = 0, at = 8; page < pages; page++) {
    const slice = sliceOf(field, page);
    const directory = tiffDirectory(slice, at, page === pages - 1);
    yield directory;
    yield* floatRows(slice, false);
    at += directory.length + 4 * slice.values.length;
  }
}
