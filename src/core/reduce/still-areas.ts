/** In an animation, a change anywhere would send new error over all that follows it, and still areas would shimmer. */
import { alphaOf } from '../image.js';
import { levelsApart } from '../palette/panels.js';

/** A lossy source's still areas waver by about this many levels. */
const WAVER = 3;

const kindOf = (colour: number): number => Math.sign(alphaOf(colour)) + Number(alphaOf(colour) === 255);

/** A pixel keeps its index for as long as its colour stays near the one that the index was chosen for. */
export function holdStillAreas(pixels: Int32Array, indices: Uint8Array, frames: number): void {
  const area = pixels.length / frames;
  const chosenFor = pixels.slice(0, area);
  for (let at = area; at < pixels.length; at++) {
    const colour = pixels[at];
    const before = chosenFor[at % area];
    if (colour === before || (levelsApart(colour, before) <= WAVER && kindOf(colour) === kindOf(before)))
      indices[at] = indices[at - area];
    else chosenFor[at % area] = colour;
  }
}
