/** What it is that adds up when dots are seen together, and how the sum looks. */
import { OKLAB_FROM_RESPONSES, SPACES } from '../../colour/spaces.js';
import { LUMINANCE, toLinear } from '../../colour/srgb.js';
import { BLUENESS, REDNESS } from './diffuse.kernel.js';
import { SIDE, type Point } from './tetrahedra.js';

export const MIX_NAMES = ['light', 'levels'] as const;
export type MixName = (typeof MIX_NAMES)[number];

export const luminanceOf = ([red, green, blue]: Point): number =>
  LUMINANCE[0] * red + LUMINANCE[1] * green + LUMINANCE[2] * blue;

/** Each level's amount, from 0 to 1, in whole steps of the tetrahedra's coordinates. */
export function amountsOf(mix: MixName): Float64Array {
  const decode = mix === 'light' ? toLinear : (level: number): number => level;
  return new Float64Array(256).map((_, level) => Math.round(SIDE * decode(level / 255)) / SIDE);
}

/**
 * The start of gamut.kernel.ts's `view`. Lightness is that of the luminance, so that a colour and its grey agree. The
 * more entries there are, the less colour is lost by doing without a loud one.
 */
export function viewOf(mix: MixName, entries: number): number[] {
  const [, a, b] = OKLAB_FROM_RESPONSES;
  const toLooks = [1, 0, 0, 0, 0, ...a, 0, ...b];
  const glare = mix === 'light' ? (SPACES.oklab.glare ?? 0) : 0;
  const noiseWeight = 0.003 * Math.max(1, entries / 16) ** 0.8;
  return [...LUMINANCE, ...SPACES.oklab.toResponses.flat(), ...toLooks, glare, noiseWeight];
}

/** A difference counts for more in a channel that is dark. */
const weightAt = (mix: MixName, amount: number): number =>
  mix === 'light' ? 1 / Math.sqrt(amount + 0.02) : 1;

/** A part of how far an entry looks from a tetrahedron's corner: it is louder than the corners, and a last resort. */
export function tollOf(mix: MixName, corner: Point, entry: Point): number {
  const [red, green, blue] = entry.map(
    (amount, channel) => (amount - corner[channel]) * weightAt(mix, corner[channel]),
  );
  return (
    (luminanceOf([red, green, blue]) ** 2 +
      (REDNESS * (red - green)) ** 2 +
      (BLUENESS * (2 * blue - red - green)) ** 2) *
    0.25
  );
}

/** Vivid dots are held back from colours that are fewer than this many levels from grey. */
const DULL_LEVELS = 24;
const TOLL = 0.1;

/**
 * diffuse.kernel.ts's `eye`. Among few entries the error is made to count for more than the colour, which cancels
 * diffusion's own sharpening and its late start in shadows.
 */
export function eyeOf(mix: MixName, areFew: boolean): number[] {
  const weights = Array.from(amountsOf(mix), (amount) => weightAt(mix, amount));
  const tolls = weights.map((_, tint) => (areFew ? TOLL * Math.max(0, 1 - tint / DULL_LEVELS) : 0));
  return [...weights, ...tolls, areFew ? 1.75 : 1.25];
}

/**
 * Heights under which a mix's mean height, less that of its colour, is how loud its dots are: their variance in
 * luminance and, counting for less, in hue. The distance from grey keeps opposite hues from being mixed.
 */
export function heightOf(point: Point): number {
  const luminance = luminanceOf(point);
  const tint = Math.hypot(...point.map((amount) => amount - luminance));
  return luminance ** 2 + 0.1 * tint * tint + 0.1 * tint;
}
