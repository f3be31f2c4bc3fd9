/** Each does the cells of a row from `first` on, as far as SIMD can, and returns the first that it has left. */
import type { Bytes, int, Ints } from '../../../../runtime/portable.js';

export const sitesInBulk: (mask: Bytes, labels: Ints, stride: int, y: int, first: int, end: int) => int = (
  _mask,
  _labels,
  _stride,
  _y,
  first,
) => first;

export const nearerInBulk: (labels: Ints, stride: int, y: int, first: int, end: int) => int = (
  _labels,
  _stride,
  _y,
  first,
) => first;

export const bordersInBulk: (
  objects: Ints,
  labels: Ints,
  toNext: int,
  y: int,
  first: int,
  end: int,
) => int = (_objects, _labels, _toNext, _y, first) => first;
