import type { PackedImage } from '../image.js';
import type { Loops } from '../runtime/machine.js';
import { BLOCK_BITS, type Texture } from '../palette/texture.js';
import { FULL_STRENGTH } from './floyd-steinberg.js';
import type { DitherName } from './table.js';
import * as strengthLoops from './strength.kernel.js';

/** Where, and how strongly, to dither. Strengths run from 0 to 1. */
export interface StrengthMap {
  readonly name: DitherName;
  readonly texture: Texture;
  readonly whereSmooth: number;
  readonly whereGrainy: number;
  /** Whether the picture's colours may lie far outside the palette's. */
  readonly mayOverreach: boolean;
  /** Colours that take no dither at all: in the arena, in rising order. */
  readonly steady: Int32Array;
}

export function fillStrengths(
  loops: Loops,
  map: StrengthMap,
  { width, pixels }: PackedImage,
  y: number,
  strengths: Uint8Array,
): void {
  const { texture, whereSmooth, whereGrainy, steady } = map;
  const smoothness = texture.smoothness.subarray((y >> BLOCK_BITS) * texture.blocksAcross);
  loops(strengthLoops).fillStrengths(
    smoothness,
    texture.blocksAcross,
    FULL_STRENGTH * whereGrainy,
    FULL_STRENGTH * whereSmooth,
    strengths,
  );
  if (steady.length > 0)
    loops(strengthLoops).steadyRow(pixels, width, y, pixels.length, steady, steady.length, strengths);
}
