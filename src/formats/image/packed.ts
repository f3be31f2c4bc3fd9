/** Indices as a display's memory holds them: row by row from the top, the leftmost in a byte's highest bits. */
import type { IndexedImage } from '../../core/image.js';

/** The fewest of `depths` that can number the palette's entries. */
export function depthFor({ palette }: IndexedImage, depths: readonly number[] = [1, 2, 4]): number {
  return depths.find((bits) => palette.length / 4 <= 2 ** bits) ?? 8;
}

/** Each row starts on a byte. */
export function packIndices(image: IndexedImage, depth: number = depthFor(image)): Uint8Array<ArrayBuffer> {
  const { width, height, indices } = image;
  const stride = Math.ceil((width * depth) / 8);
  const rows = new Uint8Array(stride * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let bit = 0; bit < width * depth; bit += depth)
      rows[y * stride + (bit >> 3)] |= indices[at++] << (8 - depth - (bit & 7));
  }
  return rows;
}
