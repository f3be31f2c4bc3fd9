/** A small stand-in for a large picture: tiles from all over it, at its own scale. */
import type { PackedImage } from '../image.js';

const TILE = 128;
const [TILES_ACROSS, TILES_DOWN] = [6, 5];
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** Undefined if the picture is narrower than a tile. */
export function patchworkOf(source: PackedImage): PackedImage | undefined {
  if (Math.min(source.width, source.height) < TILE) return undefined;
  const [width, height, tiles] = [TILES_ACROSS * TILE, TILES_DOWN * TILE, TILES_ACROSS * TILES_DOWN];
  const pixels = new Int32Array(width * height);
  for (let tile = 0; tile < tiles; tile++) {
    const left = Math.floor(((0.5 + tile * GOLDEN_RATIO) % 1) * (source.width - TILE));
    const top = Math.floor(((tile + 0.5) / tiles) * (source.height - TILE));
    const corner = (Math.floor(tile / TILES_ACROSS) * width + (tile % TILES_ACROSS)) * TILE;
    for (let y = 0, from = top * source.width + left; y < TILE; y++, from += source.width)
      pixels.set(source.pixels.subarray(from, from + TILE), corner + y * width);
  }
  return { width, height, pixels };
}
