/** How far a colour is from grey. */
import { multiply } from './matrix.js';
import { OKLAB_FROM_RESPONSES, SPACES } from './spaces.js';
import { LUMINANCE, toLinear } from './srgb.js';

/** Up to this chroma a colour passes for a grey, as paper and most palettes' greys do. */
export const NEUTRAL_CHROMA = 0.03;
/** From this chroma on, a dot among greys is seen as a speck of colour. */
const VIVID_CHROMA = 0.09;

/** And up to this it is one. */
const GREY_CHROMA = 0.01;

export const lightOf = (colour: number): number[] =>
  [0, 8, 16].map((shift) => toLinear(((colour >> shift) & 255) / 255));

export const luminanceOfColour = (colour: number): number => multiply([LUMINANCE], lightOf(colour))[0];

/** Of a packed colour, in Oklab: about 0.3 for sRGB's primaries. */
export function chromaOf(colour: number): number {
  const [, a, b] = multiply(
    OKLAB_FROM_RESPONSES,
    multiply(SPACES.oklab.toResponses, lightOf(colour)).map(Math.cbrt),
  );
  return Math.hypot(a, b);
}

/**
 * Which of a palette's opaque colours a grey must do without: none unless it has two neutrals, nor any that reaches tones
 * which they cannot. Where the neutrals are tinted, dull colours may still help to cancel the tint.
 */
export function tooVividForGreys(colours: readonly number[]): boolean[] {
  const [chromas, luminances] = [colours.map(chromaOf), colours.map(luminanceOfColour)];
  const neutrals = [...colours.keys()].filter((at) => chromas[at] <= NEUTRAL_CHROMA);
  const tones = neutrals.map((at) => luminances[at]);
  const [darkest, lightest] = [Math.min(...tones), Math.max(...tones)];
  const most = neutrals.every((at) => chromas[at] <= GREY_CHROMA) ? NEUTRAL_CHROMA : VIVID_CHROMA;
  return luminances.map(
    (tone, at) =>
      darkest < lightest && chromas[at] > most && tone <= 1.2 * lightest && tone + 0.02 >= darkest,
  );
}
