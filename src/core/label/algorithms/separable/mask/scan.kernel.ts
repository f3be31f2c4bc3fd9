/** The first pass over a mask, along its last axis. It runs across the spans, which lie side by side in memory. */
import { abs, type Bytes, type int, type Ints } from '../../../../runtime/portable.js';
import { bordersInBulk, nearerInBulk, sitesInBulk } from './scan.twin.js';

/** Gives each cell of the spans `first` to `end` the index along them of its nearest site, or −1. */
export function scanMask(mask: Bytes, labels: Ints, stride: int, side: int, first: int, end: int): void {
  // Downward, each cell takes the last site so far.
  for (let y = 0; y < side; y++) {
    const stop = y * stride + end;
    for (let cell = sitesInBulk(mask, labels, stride, y, y * stride + first, stop); cell < stop; cell++)
      labels[cell] = mask[cell] !== 0 ? y : y > 0 ? labels[cell - stride] : -1;
  }
  // Upward, it takes the site of the cell below if that is strictly nearer, or if it has none.
  for (let y = side - 2; y >= 0; y--) {
    const stop = y * stride + end;
    for (let cell = nearerInBulk(labels, stride, y, y * stride + first, stop); cell < stop; cell++) {
      const next = labels[cell + stride];
      if (labels[cell] < 0 || abs(next - y) < y - labels[cell]) labels[cell] = next;
    }
  }
}

/** The same for the nearest cell of another object. */
export function scanObjects(objects: Ints, labels: Ints, stride: int, side: int, first: int, end: int): void {
  for (let cell = first; cell < end; cell++) labels[cell] = -1;
  for (let y = 1; y < side; y++) {
    const stop = y * stride + end;
    for (let cell = bordersInBulk(objects, labels, -stride, y, y * stride + first, stop); cell < stop; cell++)
      labels[cell] = objects[cell] !== objects[cell - stride] ? y - 1 : labels[cell - stride];
  }
  for (let y = side - 2; y >= 0; y--) {
    const stop = y * stride + end;
    for (
      let cell = bordersInBulk(objects, labels, stride, y, y * stride + first, stop);
      cell < stop;
      cell++
    ) {
      const next = objects[cell] !== objects[cell + stride] ? y + 1 : labels[cell + stride];
      if (labels[cell] < 0 || abs(next - y) < y - labels[cell]) labels[cell] = next;
    }
  }
}

/** Readies the spans for a pass of the ordinary kind instead, as a periodic axis needs: a site is `site`, all else −1. */
export function plantMask(
  mask: Bytes,
  labels: Ints,
  stride: int,
  side: int,
  first: int,
  end: int,
  site: int,
): void {
  for (let y = 0; y < side; y++) {
    for (let cell = y * stride + first; cell < y * stride + end; cell++)
      labels[cell] = mask[cell] !== 0 ? site : -1;
  }
}
