/** Undoes PNG's row filters (section 9 of the PNG specification). */
import { abs, min, pick, wordAt, type Bytes, type int, type Ints } from '../../core/runtime/portable.js';

export function paeth(left: int, above: int, corner: int): int {
  const fromLeft = abs(above - corner);
  const fromAbove = abs(left - corner);
  const fromCorner = abs(left + above - 2 * corner);
  return pick(fromLeft <= min(fromAbove, fromCorner), left, pick(fromAbove <= fromCorner, above, corner));
}

/** In place, for the `length` bytes at `row`, with `step` bytes a pixel. The row above is finished, or all zeros. */
export function unfilterRow(data: Bytes, filter: int, row: int, above: int, length: int, step: int): void {
  if (filter === 1) {
    for (let x = step; x < length; x++) data[row + x] += data[row + x - step];
  } else if (filter === 2) {
    for (let x = 0; x < length; x++) data[row + x] += data[above + x];
  } else if (filter === 3) {
    for (let x = 0; x < step; x++) data[row + x] += data[above + x] >> 1;
    for (let x = step; x < length; x++) data[row + x] += (data[row + x - step] + data[above + x]) >> 1;
  } else if (filter === 4) {
    for (let x = 0; x < step; x++) data[row + x] += data[above + x];
    for (let x = step; x < length; x++)
      data[row + x] += paeth(data[row + x - step], data[above + x], data[above + x - step]);
  }
}

/** A row of RGB or RGBA bytes as packed colours. */
export function widenRow(data: Bytes, row: int, width: int, step: int, pixels: Ints): void {
  const alpha = step === 3 ? 255 << 24 : 0;
  for (let x = 0; x < width; x++) pixels[x] = wordAt(data, row + x * step) | alpha;
}
