import type { Image } from '../../core/image.js';

const HEADER_BYTES = 14 + 108;

/**
 * Pixels as a file for an <img>. The browser then decodes, scales and pans it off the main thread, at any size; and
 * a BMP with channel masks is just a header in front of RGBA bytes.
 */
export function toBitmapFile({ width, height, data }: Image): Blob {
  const header = new DataView(new ArrayBuffer(HEADER_BYTES));
  header.setUint16(0, 0x424d); // BM
  const BITFIELDS = 3;
  const planesAndDepth = 1 | (32 << 16);
  const masks = [0xff, 0xff00, 0xff0000, 0xff000000];
  const sRGB = 0x73524742;
  const fields = [
    HEADER_BYTES + data.length,
    0,
    HEADER_BYTES,
    108,
    width,
    -height,
    planesAndDepth,
    BITFIELDS,
    data.length,
    0,
    0,
    0,
    0,
    ...masks,
    sRGB,
  ];
  fields.forEach((value, i) => header.setUint32(2 + 4 * i, value, true));
  return new Blob([header, data as Uint8Array<ArrayBuffer>], { type: 'image/bmp' });
}

export function pixelsToFile(width: number, pixels: Int32Array): Blob {
  return toBitmapFile({
    width,
    height: pixels.length / width,
    data: new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.byteLength),
  });
}

/** Calls back with each cell whose label differs from that to its right or below. */
export function forEachEdge(labels: Int32Array, width: number, visit: (cell: number) => void): void {
  for (let cell = 0; cell < labels.length; cell++) {
    const right = (cell + 1) % width === 0 ? cell : cell + 1;
    const below = cell + width < labels.length ? cell + width : cell;
    if (labels[cell] !== labels[right] || labels[cell] !== labels[below]) visit(cell);
  }
}

/** A packed colour at three quarters of its levels. */
export const darken = (colour: number): number => colour - ((colour >> 2) & 0x3f3f3f);
