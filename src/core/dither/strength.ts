import type { PackedImage } from '../image.js';
import { BLOCK_BITS, type Texture } from '../palette/texture.js';
import { FULL_STRENGTH } from './floyd-steinberg.js';

/** Where, and how strongly, to dither. Strengths run from 0 to 1. */
export interface StrengthMap {
  readonly texture: Texture;
  readonly whereSmooth: number;
  readonly whereGrainy: number;
  /** Colours that take no dither at all. */
  readonly steady: ReadonlySet<number>;
}

export function fillStrengths(
  map: StrengthMap,
  { width, pixels }: PackedImage,
  y: number,
  strengths: Uint8Array,
): void {
  const { texture, whereSmooth, whereGrainy, steady } = map;
  const { blocksAcross, smoothness } = texture;
  const blocks = new Uint32Array(strengths.buffer, strengths.byteOffset, blocksAcross);
  const first = (y >> BLOCK_BITS) * blocksAcross;
  for (let block = 0; block < blocksAcross; block++) {
    const strength = whereGrainy + (whereSmooth - whereGrainy) * smoothness[first + block];
    blocks[block] = Math.imul((FULL_STRENGTH * strength + 0.5) | 0, 0x01010101);
  }
  if (steady.size === 0) return;

  // A lone pixel of a steady colour is a chance match inside a photo or a gradient, and is dithered as they are.
  for (let x = 0, row = y * width; x < width;) {
    const colour = pixels[row + x];
    const start = x;
    while (++x < width && pixels[row + x] === colour);
    const alone =
      x - start === 1 && pixels[row + start - width] !== colour && pixels[row + start + width] !== colour;
    if (!alone && steady.has(colour)) strengths.fill(0, start, x);
  }
}
