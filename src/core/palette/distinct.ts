import { alphaOf } from '../image.js';

/**
 * The image's colours in order of first appearance, or undefined as soon as there are more than `limit`. All fully
 * transparent pixels count as one colour, that of the first.
 */
export function distinctColours(pixels: Int32Array, limit: number): number[] | undefined {
  const colours = new Set<number>();
  let clear: number | undefined;
  for (let at = 0; at < pixels.length; at++) {
    const colour = pixels[at];
    if (at > 0 && colour === pixels[at - 1]) continue;
    colours.add(alphaOf(colour) === 0 ? (clear ??= colour) : colour);
    if (colours.size > limit) return undefined;
  }
  return [...colours];
}

/** Gives each pixel the first entry that is exactly its colour. There must be one. */
export function indexExactly(pixels: Int32Array, colours: readonly number[], indices: Uint8Array): void {
  const key = (colour: number): number => (alphaOf(colour) === 0 ? 0 : colour);
  const entryOf = new Map(colours.map((colour, entry) => [key(colour), entry] as const).reverse());
  let entry = 0;
  for (let at = 0; at < pixels.length; at++) {
    if (at === 0 || pixels[at] !== pixels[at - 1]) entry = entryOf.get(key(pixels[at])) ?? 0;
    indices[at] = entry;
  }
}

/** How many colours there are, by the same rule. A bit for each of the 2²⁴ keeps that small, alpha by alpha. */
export function countColours(pixels: Int32Array): number {
  const seen: Uint8Array[] = [];
  let count = 0;
  for (let at = 0; at < pixels.length; at++) {
    const colour = alphaOf(pixels[at]) === 0 ? 0 : pixels[at];
    const bits = (seen[alphaOf(colour)] ??= new Uint8Array(1 << 21));
    const byte = (colour & 0xffffff) >> 3;
    count += 1 - ((bits[byte] >> (colour & 7)) & 1);
    bits[byte] |= 1 << (colour & 7);
  }
  return count;
}
