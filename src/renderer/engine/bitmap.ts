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
