/** The plainest indexed BMP, which is all that much firmware reads: a 40-byte header, no compression, bottom row first. */
import { viewOf } from '../scalars.js';
import { depthFor, packIndices } from './packed.js';
import type { IndexedPicture } from './picture.js';

const HEADERS = 14 + 40;

/** It has no alpha, and no standard depth of 2. */
export function writeBmp(picture: IndexedPicture): Uint8Array<ArrayBuffer> {
  const { width, height, palette, density } = picture;
  const depth = depthFor(picture, [1, 4]);
  const rows = packIndices(picture, depth);
  const packed = rows.length / height;
  const stride = 4 * Math.ceil(packed / 4);
  const start = HEADERS + palette.length;
  const file = new Uint8Array(start + stride * height);
  const perMetre = density?.inMetres ? [density.x, density.y] : [0, 0];

  file.set([0x42, 0x4d]);
  const planesAndDepth = 1 | (depth << 16);
  [
    file.length,
    0,
    start,
    40,
    width,
    height,
    planesAndDepth,
    0,
    stride * height,
    ...perMetre,
    palette.length / 4,
  ].forEach((word, at) => viewOf(file).setUint32(2 + 4 * at, word, true));
  for (let at = 0; at < palette.length; at += 4)
    file.set([palette[at + 2], palette[at + 1], palette[at]], HEADERS + at);
  for (let y = 0; y < height; y++)
    file.set(rows.subarray(y * packed, (y + 1) * packed), start + (height - 1 - y) * stride);
  return file;
}
