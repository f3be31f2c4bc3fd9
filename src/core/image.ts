import { refuse } from './check.js';

/** sRGB pixels, row by row from the top: red, green, blue and straight (not premultiplied) alpha, a byte each. */
export interface Image {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

export interface IndexedImage {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha of each entry in turn. */
  readonly palette: Uint8Array;
  /** An entry of the palette for each pixel. */
  readonly indices: Uint8Array;
}

/** An image in the arena, each pixel's four bytes read as one little-endian word. */
export interface PackedImage {
  readonly width: number;
  readonly height: number;
  readonly pixels: Int32Array;
}

export const alphaOf = (colour: number): number => colour >>> 24;

export function packColour(red: number, green: number, blue: number, alpha: number): number {
  return red | (green << 8) | (blue << 16) | (alpha << 24);
}

export function checkImage({ width, height, data }: Image): void {
  for (const [name, side] of Object.entries({ width, height })) {
    if (!Number.isInteger(side) || side < 1) refuse(`the image's ${name}`, 'a whole number above 0', side);
  }
  if (!ArrayBuffer.isView(data) || data.BYTES_PER_ELEMENT !== 1 || data.length !== width * height * 4) {
    const got = ArrayBuffer.isView(data) ? `${data.constructor.name}(${data.length})` : typeof data;
    refuse("the image's data", `${width * height * 4} bytes, RGBA for ${width}×${height} pixels`, got);
  }
}

export function expandImage({ width, height, palette, indices }: IndexedImage): Image {
  const colours = new Int32Array(Uint8Array.from(palette).buffer);
  const pixels = new Int32Array(indices.length);
  for (let at = 0; at < pixels.length; at++) pixels[at] = colours[indices[at]];
  return { width, height, data: new Uint8ClampedArray(pixels.buffer) };
}

/** Without a copy, unless the bytes do not start at a multiple of four. */
export function packedPixels({ data }: Image): Int32Array {
  const aligned = data.byteOffset % 4 === 0 ? data : new Uint8Array(data);
  return new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length / 4);
}

/** Packed colours as RGBA bytes. */
export const paletteBytes = (colours: Iterable<number>): Uint8Array<ArrayBuffer> =>
  new Uint8Array(Int32Array.from(colours).buffer);

/** How many pixels have each of so many entries. */
export function countEntries(indices: Uint8Array, entries: number): Uint32Array {
  const counts = new Uint32Array(entries);
  for (let at = 0; at < indices.length; at++) counts[indices[at]]++;
  return counts;
}
