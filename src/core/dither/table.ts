import { alongHilbertCurve } from './hilbert.js';
import { pattern } from './pattern.js';
import { serpentine, undithered } from './serpentine.js';
import type { Ditherer } from './strip.js';

export const DITHER_NAMES = ['floyd', 'none', 'ordered', 'blue-noise', 'hilbert'] as const;
export type DitherName = (typeof DITHER_NAMES)[number];

export const DITHERERS: Record<DitherName, Ditherer<unknown>> = {
  floyd: serpentine,
  none: undithered,
  ordered: pattern('ordered'),
  'blue-noise': pattern('blue-noise'),
  hilbert: alongHilbertCurve,
};
