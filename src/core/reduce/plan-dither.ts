import { levelsApart, type Panels } from '../palette/panels.js';
import type { Texture } from '../palette/texture.js';
import type { Job } from '../runtime/job.js';
import type { ReduceSettings } from './options.js';
import type { StrengthMap } from '../dither/strength.js';

/** Grain hides bands, so with a built palette grainy areas get only this share of the strength. */
const grainyShare = (colors: number): number => 0.82 - 0.0225 * Math.log2(colors);

/** Full up to 16 colours, and 0.8 at 256, where the steps left between entries are too small to see. */
export function defaultStrength(colors: number): number {
  return Math.min(1, 1.2 - 0.05 * Math.log2(colors));
}

/** A given palette's entry stands in for a panel's colour if it is within this many levels. */
const CLOSE_ENOUGH = 8;

/**
 * A built palette lies close to the picture's colours, so dither is needed only against banding. A given one may
 * lie far from them, and then the dither alone carries the tones: it runs at full strength, on flat areas too.
 */
export function planDither(
  job: Job,
  { dither, strength, palette, colors }: ReduceSettings,
  texture: Texture,
  { colours: panels, drawn }: Panels,
): StrengthMap | undefined {
  if (dither === 'none' || strength === 0) return undefined;
  if (palette) {
    const steady = panels.filter((panel) =>
      palette.some((entry) => levelsApart(panel, entry) <= CLOSE_ENOUGH),
    );
    return {
      name: dither,
      mayOverreach: true,
      texture,
      whereSmooth: strength ?? 1,
      whereGrainy: strength ?? 1,
      steady: job.share(Int32Array, steady).sort(),
    };
  }
  // Artwork's few gradients get so many entries that still less dither hides their steps.
  const share = drawn ? defaultStrength(colors) : 1;
  const whereSmooth = share * (strength ?? defaultStrength(colors));
  return {
    name: dither,
    mayOverreach: false,
    texture,
    whereSmooth,
    whereGrainy: whereSmooth * grainyShare(colors),
    steady: job.share(Int32Array, panels).sort(),
  };
}
